/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Difference } from "../../audit/entry.ts";
import { excerpt } from "../../core/validation.ts";
import { wordsOf } from "./parts.tsx";

function shown(value: unknown): string {
  if (value === null || value === undefined) return "none";
  return excerpt(typeof value === "string" ? value : JSON.stringify(value));
}

export function Changes({ changes }: Pick<Difference, "changes">): JSX.Element {
  return (
    <ul class="changes">
      {Object.entries(changes).map(([field, { before, after }]) => (
        <li>
          <span class="quiet">{wordsOf(field)}</span>{" "}
          {(before ?? null) !== null && (
            <>
              <del>
                <bdi>{shown(before)}</bdi>
              </del>
              {" → "}
            </>
          )}
          <bdi>{shown(after)}</bdi>
        </li>
      ))}
    </ul>
  );
}
