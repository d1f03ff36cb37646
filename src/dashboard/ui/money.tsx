/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";

/** A cost without the zeros that follow its second decimal. */
export function cost(amount: string | null): string {
  return amount?.replace(/0{1,3}$/, "") ?? "Not known";
}

export function Variance({ amount }: { amount: string | null }): JSX.Element {
  if (amount === null) return <span class="quiet">Not known</span>;
  if (!/[1-9]/.test(amount)) return <span class="quiet">None</span>;
  if (amount.startsWith("-")) return <span class="badge good">{cost(amount.slice(1))} under</span>;
  return <span class="badge bad">{cost(amount)} over</span>;
}
