/** What the spellings of a name share, whatever their case and spacing. Accents still count. */
export function nameKey(name: string): string {
  return name.normalize("NFKC").toLowerCase().trim().replace(/\s+/g, " ");
}

export const CATEGORY_SEPARATOR = " > ";

/** `A > B` gives `A` and `A > B`. */
export function categoryTrail(path: string): string[] {
  const parts = path
    .split(CATEGORY_SEPARATOR)
    .map((part) => part.trim())
    .filter(Boolean);
  return parts.map((_, depth) => parts.slice(0, depth + 1).join(CATEGORY_SEPARATOR));
}

/** Lower case, with a hyphen for each run of anything but letters and digits. */
export function slugOf(text: string): string {
  return (
    nameKey(text)
      .match(/[\p{L}\p{N}\p{M}]+/gu)
      ?.join("-") ?? ""
  );
}
