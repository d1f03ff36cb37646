import type { Settings } from "./file.ts";

/** A service with one database uses neither, so an operator's older configuration may lack them. */
const FOR_SEVERAL_DATABASES = ["MOVER", "GATE"];

export function requireObjects({ durable_objects }: Settings, where: string): void {
  const bound = durable_objects?.bindings?.map(({ name }) => name) ?? [];
  const lacking = FOR_SEVERAL_DATABASES.filter((name) => !bound.includes(name));
  if (lacking.length === 0) return;
  throw new Error(
    `With several databases, durable_objects of ${where} needs ${lacking.join(" and ")}. Copy those bindings, and the migration v2, from the package's wrangler.toml.`,
  );
}
