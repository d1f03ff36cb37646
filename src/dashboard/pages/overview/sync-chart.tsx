/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { iso } from "../../../core/time.ts";
import type { Operation } from "../../../sync/model/operation.ts";
import { figure, Time, wordsOf } from "../../ui/parts.tsx";

export const CHARTED_SYNCS = 24;

const HEIGHT = 100;
const SLOT = 10;
const PARTS = ["unchanged", "updated", "created", "failed"] as const;

/** One bar for each sync, oldest first, stacked by outcome. */
export function SyncChart({ newestFirst }: { newestFirst: Operation[] }): JSX.Element {
  const syncs = newestFirst.toReversed();
  const most = Math.max(1, ...syncs.map(({ received }) => received));
  const total = (part: (typeof PARTS)[number]): string =>
    figure(syncs.reduce((sum, sync) => sum + sync[part], 0));
  const summary = (sync: Operation): string =>
    PARTS.map((part) => `${figure(sync[part])} ${part}`).join(", ");

  function bar(sync: Operation, at: number): JSX.Element {
    let top = HEIGHT;
    return (
      <g>
        <title>{`${iso(sync.createdAt).slice(0, 16).replace("T", " ")} UTC: ${summary(sync)}`}</title>
        {PARTS.filter((part) => sync[part] > 0).map((part) => {
          // One failure among thousands must still show.
          const height = Math.max(1.5, (sync[part] / most) * (HEIGHT - 5));
          top -= height;
          return (
            <rect
              class={part}
              x={(CHARTED_SYNCS - syncs.length + at) * SLOT + 1.5}
              y={top}
              width={SLOT - 3}
              height={height}
            />
          );
        })}
      </g>
    );
  }

  return (
    <figure class="card chart">
      <small>Up to {figure(most)} items a sync</small>
      <svg
        viewBox={`0 0 ${CHARTED_SYNCS * SLOT} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`The outcomes of the last ${syncs.length} syncs`}
      >
        {syncs.map(bar)}
      </svg>
      <figcaption>
        {PARTS.toReversed().map((part) => (
          <span class={part}>
            {wordsOf(part)} {total(part)}
          </span>
        ))}
        <small>
          Last: <Time at={newestFirst[0]?.createdAt ?? null} />
        </small>
      </figcaption>
    </figure>
  );
}
