import type { CallOptions, Query, ReadOptions, Reply } from "./routes.ts";
import type { ExpandedProduct, Product } from "./types.ts";
import type { Schemas } from "./wire.ts";

type ListRoute = "GET /v1/stores/{store}/products";
type Field = keyof Product;

/** The arguments of a read, from which `F` is inferred. */
type Viewing<Q, F extends Field> = [
  query?: Omit<Q, "fields"> & { fields?: readonly F[] },
  options?: ReadOptions,
];
type OneArgs<F extends Field> = [
  store: string,
  key: string,
  ...Viewing<Query<"GET /v1/stores/{store}/products/{ref}">, F>,
];
type ManyArgs<F extends Field> = [store: string, ...Viewing<Query<ListRoute>, F>];

/** What is left of a product when `fields` names these. */
export type Shown<F extends Field = Field> = Pick<Product, F | "ref"> & {
  expanded?: Omit<NonNullable<ExpandedProduct["expanded"]>, "variants"> & {
    variants?: Pick<Product, F | "ref">[];
  };
};

export type GetProduct = <F extends Field = Field>(...args: OneArgs<F>) => Promise<Shown<F>>;

export type GetTagged = <F extends Field = Field>(...args: OneArgs<F>) => Promise<Tagged<Shown<F>>>;

export type ListProducts = <F extends Field = Field>(
  ...args: ManyArgs<F>
) => AsyncGenerator<Shown<F>, void>;

export type GetPage = <F extends Field = Field>(
  ...args: ManyArgs<F>
) => Promise<Omit<Reply<ListRoute>, "data"> & { data: Shown<F>[] }>;

export type ProductFilter = Omit<
  Query<ListRoute>,
  "limit" | "cursor" | "sort" | "total" | "fields" | "expand"
>;

export interface Tagged<P = Product> {
  product: P;
  /** For `ifMatch`. */
  etag: string;
}

export interface Edited extends Tagged {
  warnings: Schemas["Note"][];
}

export interface EditOptions extends CallOptions {
  /** The write fails with `PRECONDITION_FAILED` unless the product still has this ETag. */
  ifMatch?: string | undefined;
}
