import type { ErrorCode } from "../errors.ts";
import type { ItemInput } from "../types.ts";
import type { ItemProblem } from "../upsert-result.ts";
import { Journal } from "./journal.ts";

export type Change =
  | { type: "upsert"; items: ItemInput[] }
  | { type: "delete"; external_ref: ItemInput["external_ref"] };

export interface Entry {
  id: string;
  idempotencyKey: string;
  enqueuedAt: string;
  change: Change;
}

/** A change that will not be sent again. Of an upsert it holds only what was refused. */
export interface Refusal {
  id: string;
  entryId: string;
  change: Change;
  code: ErrorCode | ItemProblem["code"] | "SET_ASIDE";
  message: string;
}

/** Tills keep these on disk across upgrades: only add to the shape. */
export type Step =
  | { step: "put"; entry: Entry }
  | { step: "settle"; entryId: string; refusals: Refusal[] }
  | { step: "dismiss"; refusalId: string };

/** The file is rewritten once it has this many records more than twice what is needed. */
const SLACK = 100;

/** What an outbox holds. Memory changes only after the disk has. */
export class Backlog {
  /** In the order of their first `put`. */
  readonly entries = new Map<string, Entry>();
  readonly refusals = new Map<string, Refusal>();
  readonly #journal: Journal<Step>;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(path: string) {
    this.#journal = new Journal(path);
  }

  async load(): Promise<void> {
    for (const step of await this.#journal.read()) this.#apply(step);
  }

  /** Steps reach the disk in the order of the calls. */
  record(step: Step): Promise<void> {
    return this.#inTurn(async () => {
      await this.#journal.append(step);
      this.#apply(step);
    });
  }

  compact(): Promise<void> {
    return this.#inTurn(async () => {
      const steps: Step[] = [
        ...Array.from(this.refusals.values(), (refusal): Step => {
          return { step: "settle", entryId: refusal.entryId, refusals: [refusal] };
        }),
        ...Array.from(this.entries.values(), (entry): Step => ({ step: "put", entry })),
      ];
      const { length } = this.#journal;
      const limit = this.entries.size === 0 ? steps.length : 2 * steps.length + SLACK;
      if (length > limit) await this.#journal.replace(steps);
    });
  }

  /** Resolves once all that was asked for so far is on disk, or has failed. */
  async idle(): Promise<void> {
    await this.#turn;
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => {});
    return done;
  }

  #apply(step: Step): void {
    switch (step?.step) {
      case "put":
        this.entries.set(step.entry.id, step.entry);
        break;
      case "settle":
        this.entries.delete(step.entryId);
        for (const refusal of step.refusals) this.refusals.set(refusal.id, refusal);
        break;
      case "dismiss":
        this.refusals.delete(step.refusalId);
        break;
      default:
        throw new Error("The file is not an outbox, or a newer version of the SDK wrote it");
    }
  }
}
