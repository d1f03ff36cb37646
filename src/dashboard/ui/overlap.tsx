/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { overlapSchema } from "../../api/conventions.ts";
import { DAY, HOUR, SECOND } from "../../core/time.ts";
import { checked, type Sent } from "../request/sent.ts";
import { Select } from "./forms.tsx";

const OVERLAPS = { "No time at all": 0, "An hour": HOUR, "A day": DAY, "A week": 7 * DAY };

/** How long an old secret works beside its successor. */
export function OverlapSelect({ label }: { label: string }): JSX.Element {
  const choices = Object.entries(OVERLAPS).map(([words, time]): [string, string] => [
    String(time / SECOND),
    words,
  ]);
  return <Select name="overlap_seconds" label={label} value={DAY / SECOND} choices={choices} />;
}

export function overlapIn(sent: Sent): number {
  return checked(overlapSchema, sent.number("overlap_seconds")) * SECOND;
}
