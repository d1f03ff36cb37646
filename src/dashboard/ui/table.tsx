/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { changed } from "../request/urls.ts";
import { usePage } from "./state.ts";

interface TableProps {
  heads: string[];
  /** The heads of the columns that hold numbers. */
  numbers?: string[];
  rows: Child[][];
  /** What to do about there being no rows. */
  empty: Child;
}

/** On a phone each row is a card, with its cells labelled by `data-label`. */
export function Table({ heads, numbers = [], rows, empty }: TableProps): JSX.Element {
  if (rows.length === 0) return <p class="empty">{empty}</p>;
  const classOf = (at: number): string | undefined =>
    numbers.includes(heads[at] ?? "") ? "number" : undefined;
  return (
    <table>
      <thead>
        <tr>
          {heads.map((head, at) => (
            <th scope="col" class={classOf(at)}>
              {head}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells) => (
          <tr>
            {cells.map((cell, at) => (
              <td data-label={heads[at]} class={classOf(at)}>
                {typeof cell === "string" ? <bdi>{cell}</bdi> : cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A row's name as a link, over a second line. */
export function Entry({
  to,
  name,
  below,
}: {
  to?: string;
  name: string;
  below?: Child;
}): JSX.Element {
  const text = <bdi>{name}</bdi>;
  return (
    <span class="entry">
      {to ? <a href={to}>{text}</a> : <strong>{text}</strong>}
      {below && (
        <small>
          <bdi>{below}</bdi>
        </small>
      )}
    </span>
  );
}

/** `name` is the list's parameter, where a page has more than one list. */
export function Pager({
  next,
  name = "cursor",
}: {
  next: string | null;
  name?: string;
}): JSX.Element | null {
  const { url } = usePage();
  const isFirst = !new URL(url).searchParams.has(name);
  if (isFirst && !next) return null;
  return (
    <div class="actions pager">
      {!isFirst && (
        <a class="button" href={changed(url, { [name]: null })}>
          First page
        </a>
      )}
      {next && (
        <a class="button" rel="next" href={changed(url, { [name]: next })}>
          Next page
        </a>
      )}
    </div>
  );
}
