import type { Cause, MovementChange } from "../catalog/model/change.ts";
import { ONE, scale, thousandthsOf } from "../catalog/model/decimal.ts";
import { type Lot, lotsIn } from "../catalog/model/lots.ts";
import { deductsOf } from "../catalog/model/recipe.ts";
import { shapeOf } from "../catalog/model/shapes.ts";
import { findProducts } from "../catalog/read/products.ts";
import type { ListedProduct } from "../catalog/read/view.ts";
import { AppError, type ErrorCode } from "../core/errors.ts";
import type { Store } from "../stores/store.ts";
import type { Expiry } from "./lots.ts";
import { expiryAt } from "./lots.ts";
import { measureOf } from "./measures.ts";
import { takesOf } from "./takes.ts";

export interface Line {
  type: Cause["type"];
  ref: string;
  /** In thousandths of the base unit, or of the package. Only an adjustment's may be negative. */
  quantity: number;
  package?: string | undefined;
  /** Stock that comes in needs the expiry too. */
  lot?: (Pick<Lot, "code"> & { expiresAt?: Expiry | undefined }) | undefined;
  note?: string | undefined;
  /** The product's new cost at the store, in minor units. */
  cost?: number | undefined;
}

const OUTFLOWS: Line["type"][] = ["sale", "waste", "transfer"];

/** Of a dish, these move its ingredients. */
const AS_SOLD: Line["type"][] = ["sale", "return", "waste"];

/** `index` is the line's. */
export function lineRefused(
  index: number,
  code: ErrorCode,
  field: string,
  message: string,
): AppError {
  return new AppError(code === "INVALID_FIELD" ? "VALIDATION_FAILED" : code, message, {
    details: [{ index, field, message }],
  });
}

function changesOf(
  store: Store,
  line: Line,
  index: number,
  product: ListedProduct | undefined,
): MovementChange[] {
  const { type, ref, lot, note } = line;
  const invalid = (field: string, problem: string): AppError =>
    lineRefused(index, "INVALID_FIELD", field, `${field} ${problem}`);
  if (!product)
    throw lineRefused(index, "PRODUCT_NOT_FOUND", "ref", `The store has no product ${ref}`);
  if (product.hasVariants)
    throw invalid("ref", "names a parent, whose stock is that of its variants");

  const size =
    line.package === undefined
      ? 1
      : shapeOf(product, "packages")?.find(({ name }) => name === line.package)?.quantity;
  if (size === undefined) throw invalid("package", `is none of the packages of ${ref}`);
  const amount = scale(line.quantity, thousandthsOf(size), ONE);
  if (amount === 0) throw invalid("quantity", "is less than a thousandth of a unit");
  const sign = OUTFLOWS.includes(type) ? -1 : 1;
  const change = (
    productId: number,
    ref: string,
    stockDelta: number,
    cause: Partial<Cause>,
  ): MovementChange => ({
    kind: "movement",
    row: index + 1,
    ref,
    productId,
    values: line.cost === undefined ? {} : { cost: line.cost },
    stockDelta,
    cause: { type, note, ...cause },
  });

  if (AS_SOLD.includes(type) && deductsOf(product) !== "self") {
    if (lot) throw invalid("lot", `cannot be given, as ${ref} has no stock of its own`);
    return takesOf(product, amount).map(({ productId, ref: used, quantity }) => {
      if (productId === null)
        throw lineRefused(
          index,
          "PRODUCT_NOT_FOUND",
          "ref",
          `${ref} uses ${used}, which is no product`,
        );
      return change(productId, used, sign * quantity, { ifTracked: true });
    });
  }
  if (!lot || sign * amount < 0)
    return [change(product.id, ref, sign * amount, { lotCode: lot?.code })];
  const expiry = lot.expiresAt ?? lotsIn(product).find(({ code }) => code === lot.code)?.expiresAt;
  if (expiry === undefined) throw invalid("lot", "needs expires_at, as it is new");
  const expiresAt = expiryAt(store, expiry);
  return [
    change(product.id, ref, amount, { lots: [{ code: lot.code, expiresAt, quantity: amount }] }),
  ];
}

function productsOf(
  env: Env,
  store: Store,
  lines: Pick<Line, "ref">[],
): Promise<Map<string, ListedProduct>> {
  return findProducts(env, store, [...new Set(lines.map(({ ref }) => ref))]);
}

/** Turns lines into changes of the stock of the products that they come down to. */
export async function changesFor(env: Env, store: Store, lines: Line[]): Promise<MovementChange[]> {
  const products = await productsOf(env, store, lines);
  return lines.flatMap((line, index) => changesOf(store, line, index, products.get(line.ref)));
}

/** The two halves of a transfer. Another catalog's product must count in the same unit. */
export async function transferChanges(
  env: Env,
  from: Store,
  to: Store,
  lines: Omit<Line, "type">[],
): Promise<Record<"outgoing" | "arriving", MovementChange[]>> {
  const [here, there] = await Promise.all([
    productsOf(env, from, lines),
    productsOf(env, to, lines),
  ]);
  const outgoing = lines.flatMap((line, index) =>
    changesOf(from, { ...line, type: "transfer" }, index, here.get(line.ref)),
  );
  const arriving = outgoing.flatMap(({ ref, stockDelta = 0, cause }, index) => {
    const product = there.get(ref);
    if (!product)
      throw lineRefused(index, "PRODUCT_NOT_FOUND", "ref", `${to.name} has no product ${ref}`);
    const [ours, theirs] = [here.get(ref)?.unit, product.unit].map(measureOf);
    if (ours !== theirs) {
      throw lineRefused(
        index,
        "INVALID_FIELD",
        "ref",
        `${ref} is kept in ${ours} here, and in ${theirs} at ${to.name}`,
      );
    }
    return changesOf(
      to,
      { type: "receipt", ref, quantity: -stockDelta, note: cause?.note },
      index,
      product,
    );
  });
  return { outgoing, arriving };
}
