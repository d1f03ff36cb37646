// The one place where a price is chosen. It is SQL, so that lists can filter and sort by it; reads,
// nearby search and orders all get it through view.ts, whose table names it uses.

function rulesIn(list: string, scope: string): string {
  return `
    SELECT CAST(replace(rule.value ->> 'price', '.', '') AS INTEGER), rule.value ->> 'channel',
      rule.value ->> 'starts_at', rule.value ->> 'ends_at', ${scope}, rule.key
    FROM json_each(${list}) AS rule
    WHERE rule.value ->> 'store_group' IS NULL
      OR rule.value ->> 'store_group' IN (SELECT value FROM json_each(stores.groups))`;
}

/**
 * Of the prices that hold now, in this channel and at this store:
 * one for the channel beats one for all; then a dated one beats one without dates; then the store's
 * beats its group's, which beats the catalog's; then the later start wins; then the later in its list.
 */
function chosen(product: string, listing: string): string {
  const own = `coalesce(min(${listing}.price, ${listing}.sale_price), ${listing}.price, ${listing}.sale_price)`;
  return `iif(${listing}.prices IS NULL AND ${product}.shared_prices IS NULL, ${own}, (
    SELECT amount FROM (
      SELECT ${own} AS amount, NULL AS channel, NULL AS starts, NULL AS ends, 2 AS scope, -1 AS place
      UNION ALL ${rulesIn(`${listing}.prices`, "2")}
      UNION ALL ${rulesIn(`${product}.shared_prices`, "rule.value ->> 'store_group' IS NOT NULL")}
    ) AS offer
    WHERE amount IS NOT NULL AND (offer.channel IS NULL OR offer.channel = asked.channel)
      AND coalesce(starts <= asked.now, true) AND coalesce(ends > asked.now, true)
    ORDER BY offer.channel IS NULL, coalesce(starts, ends) IS NULL, scope DESC, starts DESC, place DESC
    LIMIT 1))`;
}

/** A variant with no price of its own follows its parent by its adjustment, down to zero. */
export const CURRENT_PRICE = `coalesce(${chosen("products", "listings")},
  iif(products.price_adjustment IS NULL, NULL,
    max(0, ${chosen("parent", "parent_listing")} + products.price_adjustment)))`;
