// The one place where a dated price is chosen, for selling and for buying. It is SQL, so that lists
// can filter and sort by it. A query that uses it has the rows `stores` and `asked`, as view.ts does.

/** How to read a JSON list of rules. Each member but `list` is SQL over the row `rule`. */
export interface RuleList {
  list: string;
  amount: string;
  starts: string;
  /** The first moment at which the rule no longer holds. */
  ends: string;
  /** 2 for one store, 1 for a group of them and 0 for all. */
  scope: string;
}

function rulesIn({ list, amount, starts, ends, scope }: RuleList): string {
  return `
    SELECT ${amount}, rule.value ->> 'channel', ${starts}, ${ends}, ${scope}, rule.key
    FROM json_each(${list}) AS rule
    WHERE coalesce(rule.value ->> 'store_id' = stores.id, true)
      AND (rule.value ->> 'store_group' IS NULL
        OR rule.value ->> 'store_group' IN (SELECT value FROM json_each(stores.groups)))`;
}

/** The amount that stands without any rule, and its scope. */
type Standing = Pick<RuleList, "amount" | "scope">;

/** Follows FROM: each `amount` that holds at the time asked, in that channel and at this store. */
export function inForce(standing: Standing, lists: RuleList[]): string {
  return `(
      SELECT ${standing.amount} AS amount, NULL AS channel, NULL AS starts, NULL AS ends,
        ${standing.scope} AS scope, -1 AS place
      ${lists.map((list) => `UNION ALL ${rulesIn(list)}`).join(" ")}
    ) AS offer
    WHERE amount IS NOT NULL AND (offer.channel IS NULL OR offer.channel = asked.channel)
      AND coalesce(starts <= asked.now, true) AND coalesce(ends > asked.now, true)`;
}

/**
 * Of the amounts in force:
 * one for the channel beats one for all; then a dated one beats one without dates; then the store's
 * beats its group's, which beats the catalog's; then the later start wins; then the later in its list.
 */
export function prevailing(standing: Standing, lists: RuleList[]): string {
  return `(SELECT amount FROM ${inForce(standing, lists)}
    ORDER BY offer.channel IS NULL, coalesce(starts, ends) IS NULL, scope DESC, starts DESC, place DESC
    LIMIT 1)`;
}

const SELLING = {
  amount: "CAST(replace(rule.value ->> 'price', '.', '') AS INTEGER)",
  starts: "rule.value ->> 'starts_at'",
  ends: "rule.value ->> 'ends_at'",
};

function chosen(product: string, listing: string): string {
  const own = `coalesce(min(${listing}.price, ${listing}.sale_price), ${listing}.price, ${listing}.sale_price)`;
  const ruled = prevailing({ amount: own, scope: "2" }, [
    { ...SELLING, list: `${listing}.prices`, scope: "2" },
    {
      ...SELLING,
      list: `${product}.shared_prices`,
      scope: "rule.value ->> 'store_group' IS NOT NULL",
    },
  ]);
  return `iif(${listing}.prices IS NULL AND ${product}.shared_prices IS NULL, ${own}, ${ruled})`;
}

/** A variant with no price of its own follows its parent by its adjustment, down to zero. */
export const CURRENT_PRICE = `coalesce(${chosen("products", "listings")},
  iif(products.price_adjustment IS NULL, NULL,
    max(0, ${chosen("parent", "parent_listing")} + products.price_adjustment)))`;
