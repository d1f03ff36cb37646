/** What a query calls the rows that a fragment of SQL about a product's price or status refers to. */
export interface Aliases {
  product: string;
  listing: string;
  parent: string;
  parentListing: string;
  store: string;
  /** A row with the `channel` and the ISO time `now` that the caller asks about. */
  asked: string;
}
