import { gtinKey } from "../gtin.ts";
import type { Snapshot } from "./read.ts";
import { blankRow, type DraftRow, draftOf } from "./stamps.ts";

/** A product and its listing, while a plan works on them. */
export interface Draft {
  /** Null until the product is stored. */
  id: number | null;
  ref: string;
  gtinKey: string | null;
  /** A stored product's `ref` or `gtinKey` has changed. */
  rekeyed: boolean;
  reserved: number;
  product: DraftRow;
  listing: DraftRow;
}

const NONE: readonly Draft[] = [];

/** A plan's working copy of a snapshot. Each change sees what the ones before it did. */
export class Shelf {
  readonly drafts: Draft[] = [];
  readonly #sequence: number;
  readonly #byRef = new Map<string, Draft>();
  readonly #byGtin = new Map<string, readonly Draft[]>();
  readonly #byGtinOfItsTime = new Map<string, readonly Draft[]>();

  constructor({ products, laterRenames }: Snapshot, sequence: number) {
    this.#sequence = sequence;
    for (const { id, ref, gtinKey, reserved, product, listing } of products) {
      this.#shelve({
        id,
        ref,
        gtinKey,
        rekeyed: false,
        reserved,
        product: draftOf(product),
        listing: listing ? draftOf(listing) : blankRow(sequence),
      });
    }
    for (const { gtinKey, productId } of laterRenames.toReversed()) {
      const draft = this.withId(productId);
      if (draft) this.#byGtinOfItsTime.set(gtinKey, [draft]);
    }
  }

  withId(id: number): Draft | undefined {
    return this.drafts.find((draft) => draft.id === id);
  }

  withRef(ref: string): Draft | undefined {
    return this.#byRef.get(ref);
  }

  /** The product that had this ref when the write was accepted, if a rename has moved it since. */
  withFormerRef(ref: string): Draft | undefined {
    const [renamed] = this.#byGtinOfItsTime.get(gtinKey(ref)) ?? NONE;
    return renamed && gtinKey(renamed.ref) === renamed.gtinKey ? renamed : undefined;
  }

  /** The products that this GTIN meant when the write was accepted, even if renamed since. */
  withGtin(key: string): readonly Draft[] {
    return this.#byGtinOfItsTime.get(key) ?? this.#byGtin.get(key) ?? NONE;
  }

  add(ref: string): Draft {
    return this.#shelve({
      id: null,
      ref,
      gtinKey: null,
      rekeyed: false,
      reserved: 0,
      product: blankRow(this.#sequence),
      listing: blankRow(this.#sequence),
    });
  }

  rekey(draft: Draft, ref: string, gtinKey: string | null): void {
    this.#byRef.delete(draft.ref);
    if (draft.gtinKey !== null) {
      const others = this.#byGtin.get(draft.gtinKey)?.filter((other) => other !== draft);
      this.#byGtin.set(draft.gtinKey, others ?? NONE);
    }
    draft.ref = ref;
    draft.gtinKey = gtinKey;
    draft.rekeyed = true;
    this.#index(draft);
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
