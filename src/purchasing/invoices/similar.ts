/** Of the words in two descriptions, the share that they must have in common. */
const THRESHOLD = 0.5;

/** Invoices cut words short, so only their first letters are compared, without any sign. */
const STEM_LENGTH = 4;

function stemsOf(name: string): Set<string> {
  return new Set(name.match(/[\p{L}\p{N}]\S*/gu)?.map((word) => word.slice(0, STEM_LENGTH)));
}

/** Gives a search for the ids whose names are like a given one, the closest first. */
export function similarAmong(known: { id: string; name: string }[]): (name: string) => string[] {
  const holders = new Map<string, { id: string; size: number }[]>();
  for (const { id, name } of known) {
    const stems = stemsOf(name);
    const holder = { id, size: stems.size };
    for (const stem of stems) {
      if (!holders.get(stem)?.push(holder)) holders.set(stem, [holder]);
    }
  }
  return (name): string[] => {
    const stems = stemsOf(name);
    const shared = new Map<{ id: string; size: number }, number>();
    for (const stem of stems) {
      for (const holder of holders.get(stem) ?? [])
        shared.set(holder, (shared.get(holder) ?? 0) + 1);
    }
    return Array.from(shared, ([{ id, size }, count]) => ({
      id,
      score: (2 * count) / (size + stems.size),
    }))
      .filter(({ score }) => score >= THRESHOLD)
      .sort((a, b) => b.score - a.score)
      .map(({ id }) => id);
  };
}
