/** Where D1 can keep a database. Durable Objects take the same names as hints. */
export const LOCATIONS = ["wnam", "enam", "weur", "eeur", "apac", "oc"] as const;

export type Location = (typeof LOCATIONS)[number];

export function isLocation(value: unknown): value is Location {
  return LOCATIONS.some((location) => location === value);
}
