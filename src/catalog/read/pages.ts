import { MEGABYTE } from "../../core/bytes.ts";
import { AppError } from "../../core/errors.ts";
import { cursorAt, type Page } from "../../core/page.ts";
import type { ListedProduct } from "./view.ts";

/** A page is in memory several times over, in an isolate that shares 128 MB among its requests. */
export const PAGE_BYTES = 4 * MEGABYTE;

export interface ProductPage extends Page<ListedProduct> {
  /** What a cursor holds to continue after each item. */
  positions: unknown[];
}

/** The page's products have more variants than one reply can hold. */
export class TooManyVariants extends AppError {
  constructor() {
    super(
      "LIMIT_REACHED",
      "The product has too many variants for one reply; list them by parent_ref",
    );
  }
}

export function productPage(
  items: ListedProduct[],
  positions: unknown[],
  more: boolean,
): ProductPage {
  return { items, positions, nextCursor: more ? cursorAt(positions.at(-1)) : null };
}

function firstOf(page: ProductPage, count: number): ProductPage {
  if (count >= page.items.length) return page;
  return productPage(page.items.slice(0, count), page.positions.slice(0, count), true);
}

/** Shows products up to the one that takes them past a page's size. */
export function whileTheyFit<T>(
  products: ListedProduct[],
  present: (product: ListedProduct) => T,
): T[] {
  const shown: T[] = [];
  let length = 0;
  for (const product of products) {
    if (length >= PAGE_BYTES) break;
    const document = present(product);
    shown.push(document);
    length += JSON.stringify(document).length;
  }
  return shown;
}

/** Shows a page with what its products refer to, and ends it early where that makes it too large. */
export async function presentWithRelated<T>(
  page: ProductPage,
  presenterFor: (products: ListedProduct[]) => Promise<(product: ListedProduct) => T>,
): Promise<Page<T>> {
  try {
    const items = whileTheyFit(page.items, await presenterFor(page.items));
    return { items, nextCursor: firstOf(page, items.length).nextCursor };
  } catch (error) {
    if (!(error instanceof TooManyVariants) || page.items.length === 1) throw error;
    return presentWithRelated(firstOf(page, page.items.length >> 1), presenterFor);
  }
}
