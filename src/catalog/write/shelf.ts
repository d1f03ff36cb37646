import type { ProductChange, Write } from "../change.ts";
import type { Defined, Definition, Kind } from "../definitions/kinds.ts";
import { gtinKey } from "../gtin.ts";
import { claimsOf } from "./claims.ts";
import type { Elsewhere, Question, Snapshot } from "./read.ts";
import { blankRow, type DraftRow, draftOf } from "./stamps.ts";

/** A product and its listing, while a plan works on them. */
export interface Draft {
  /** Null until the product is stored. */
  id: number | null;
  /** What statements know it by: its id, or zero or less if it is new. See ids.ts. */
  handle: number;
  ref: string;
  /** The ref as it was read. */
  formerRef: string;
  gtinKey: string | null;
  /** A stored product's `ref` or `gtinKey` has changed. */
  rekeyed: boolean;
  reserved: number;
  product: DraftRow;
  listing: DraftRow;
  /** The last change that was merged into it. */
  change: ProductChange | null;
}

const NONE: readonly Draft[] = [];

/** A plan's working copy of a snapshot. Each change sees what the ones before it did. */
export class Shelf {
  readonly drafts: Draft[] = [];
  readonly #sequence: number;
  readonly #byRef = new Map<string, Draft>();
  readonly #byGtin = new Map<string, readonly Draft[]>();
  readonly #byGtinOfItsTime = new Map<string, readonly Draft[]>();
  readonly #byClaim = new Map<string, Draft>();
  readonly #definitions = new Map<string, Definition>();
  readonly #elsewhere: Map<string, Elsewhere>;
  readonly #linked: string[];
  readonly #answered: Set<string>;
  readonly #unanswered = new Map<string, Question>();
  readonly mentions: Defined[] = [];

  constructor(snapshot: Snapshot, { sequence, dryRun }: Write) {
    const { products, laterRenames } = snapshot;
    this.#sequence = sequence;
    this.#linked = snapshot.linked;
    this.#answered = new Set(snapshot.asked.map(String));
    this.#elsewhere = new Map(snapshot.elsewhere.map((found) => [found.ref, found]));
    for (const { kind, definition } of [...snapshot.definitions, ...(dryRun?.definitions ?? [])]) {
      this.#definitions.set(`${kind},${definition.name}`, definition);
    }
    for (const { id, ref, gtinKey, reserved, product, listing } of products) {
      this.#shelve({
        id,
        handle: id,
        ref,
        formerRef: ref,
        gtinKey,
        rekeyed: false,
        reserved,
        product: draftOf(product),
        listing: listing ? draftOf(listing) : blankRow(sequence),
        change: null,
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

  // The snapshot may lack what these six look for. Then they note the question, and find nothing.

  relative(ref: string): Draft | undefined {
    return this.#byRef.get(ref) ?? this.#ask("ref", ref);
  }

  /** Deleted ones too. */
  variantsOf(ref: string): Draft[] {
    this.#ask("variants", ref);
    return this.drafts.filter(({ product }) => product.values.parentRef === ref);
  }

  /** Whether a variant, a recipe, a modifier or a supplier's entry knows a product by this ref. */
  isLinked(ref: string): boolean {
    this.#ask("linked", ref);
    return this.variantsOf(ref).length > 0 || this.#linked.includes(ref);
  }

  holderOf(claim: string): Draft | undefined {
    const holder = this.#byClaim.get(claim);
    const holds = holder && claimsOf(holder.product.values).some(([, own]) => own === claim);
    return holds ? holder : this.#ask("claim", claim);
  }

  /** Undefined if no other store lists it. */
  elsewhere(formerRef: string): Elsewhere | undefined {
    return this.#elsewhere.get(formerRef) ?? this.#ask("elsewhere", formerRef);
  }

  definition<K extends Kind>(kind: K, name: string): Definition<K> | undefined {
    return (this.#definitions.get(`${kind},${name}`) as Definition<K>) ?? this.#ask(kind, name);
  }

  questions(): Question[] {
    return [...this.#unanswered.values()];
  }

  mention(defined: Defined): void {
    this.mentions.push(defined);
    this.#definitions.set(`${defined.kind},${defined.definition.name}`, defined.definition);
  }

  /** Call it when a product's values have changed. */
  reclaim(draft: Draft): void {
    for (const [, claim] of claimsOf(draft.product.values)) this.#byClaim.set(claim, draft);
  }

  add(ref: string): Draft {
    return this.#shelve({
      id: null,
      handle: 0,
      ref,
      formerRef: ref,
      gtinKey: null,
      rekeyed: false,
      reserved: 0,
      product: blankRow(this.#sequence),
      listing: blankRow(this.#sequence),
      change: null,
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

  #ask(...question: Question): undefined {
    if (!this.#answered.has(String(question))) this.#unanswered.set(String(question), question);
  }

  #shelve(draft: Draft): Draft {
    this.drafts.push(draft);
    this.reclaim(draft);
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
