import type { Snapshot } from "./read.ts";
import { type DraftRow, draftOf, newRow } from "./stamps.ts";

/** A product and its listing, while a plan works on them. */
export interface Draft {
  /** Null until the product is stored. */
  id: number | null;
  ref: string;
  gtinKey: string | null;
  /** A stored product's `ref` or `gtinKey` has changed. */
  rekeyed: boolean;
  product: DraftRow;
  listing: DraftRow | null;
  stockCountedAt: number | null;
}

const NONE: readonly Draft[] = [];

/** A plan's working copy of a snapshot. Each change sees what the ones before it did. */
export class Shelf {
  readonly drafts: Draft[] = [];
  readonly #byRef = new Map<string, Draft>();
  readonly #byGtin = new Map<string, readonly Draft[]>();
  readonly #byGtinOfItsTime = new Map<string, readonly Draft[]>();

  constructor({ products, laterRenames }: Snapshot) {
    for (const { id, ref, gtinKey, product, listing, stockCountedAt } of products) {
      this.#shelve({
        id,
        ref,
        gtinKey,
        rekeyed: false,
        product: draftOf(product),
        listing: listing && draftOf(listing),
        stockCountedAt,
      });
    }
    const byId = new Map(laterRenames.length ? this.drafts.map((draft) => [draft.id, draft]) : []);
    for (const { gtinKey, productId } of laterRenames.toReversed()) {
      const draft = byId.get(productId);
      if (draft) this.#byGtinOfItsTime.set(gtinKey, [draft]);
    }
  }

  withRef(ref: string): Draft | undefined {
    return this.#byRef.get(ref);
  }

  /** The products that this GTIN meant when the write was accepted, even if renamed since. */
  withGtin(key: string): readonly Draft[] {
    return this.#byGtinOfItsTime.get(key) ?? this.#byGtin.get(key) ?? NONE;
  }

  add(ref: string, gtinKey: string | null, sequence: number): Draft {
    const product = newRow(sequence);
    return this.#shelve({
      id: null,
      ref,
      gtinKey,
      rekeyed: false,
      product,
      listing: null,
      stockCountedAt: null,
    });
  }

  rekey(draft: Draft, ref: string, gtinKey: string | null): void {
    this.#byRef.delete(draft.ref);
    if (draft.gtinKey !== null) {
      const others = this.#byGtin.get(draft.gtinKey)?.filter((other) => other !== draft);
      this.#byGtin.set(draft.gtinKey, others ?? NONE);
    }
    this.#index(Object.assign(draft, { ref, gtinKey, rekeyed: true }));
  }

  #shelve(draft: Draft): Draft {
    this.drafts.push(draft);
    this.#index(draft);
    return draft;
  }

  #index(draft: Draft): void {
    this.#byRef.set(draft.ref, draft);
    if (draft.gtinKey === null) return;
    const others = this.#byGtin.get(draft.gtinKey);
    this.#byGtin.set(draft.gtinKey, others ? [...others, draft] : [draft]);
  }
}
