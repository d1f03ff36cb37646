import { checkDigit } from "../../src/catalog/model/gtin.ts";

const KINDS = ["Ibuprofen", "Crème hydratante", "Vitamin D3", "Saline spray", "Zinc lozenges"];
const CATEGORIES = ["Pain relief", "Skin care", "Vitamins", "Cough and cold"];

/** A valid EAN-13 for each number. Neighbours are far apart, as in a real catalog. */
export function gtin(n) {
  const digits = `76${String((n * 2_654_435_761) % 1e10).padStart(10, "0")}`;
  return `${digits}${checkDigit(digits)}`;
}

/** A product with every ingest field, about 380 bytes as JSON. */
export function product(n, overrides = {}) {
  const cents = 199 + ((n * 37) % 9000);
  return {
    gtin: gtin(n),
    name: `${KINDS[n % KINDS.length]} ${(n % 40) * 25} mg, pack ${n}`,
    description: `Item ${n}. Keep in a cool, dry place, out of children's reach. Read the "Directions" leaflet before you first use the product.`,
    brand: `Brand ${n % 300}`,
    category: CATEGORIES[n % CATEGORIES.length],
    image_url: `https://images.example.com/products/${n}.jpg`,
    stock: n % 120,
    price: cents / 100,
    sale_price: (cents - 50) / 100,
    distributor: `Distributor ${n % 20}`,
    ...overrides,
  };
}

export function products(count, overrides = {}) {
  return Array.from({ length: count }, (_, n) => product(n, overrides));
}

/** A Connect item with all that a new one needs, verified now. */
export function item(ref, overrides = {}) {
  return {
    external_ref: ref,
    title: `Item ${ref}`,
    price: 10,
    category_label: "Groceries",
    availability: "in_stock",
    status: "live",
    stock_quantity: 10,
    inventory_verified_at: new Date(Date.now()).toISOString(),
    ...overrides,
  };
}

/** A parent, and two variants that follow its price. */
export function shirts() {
  const variant = (ref, name, Size, more) => ({
    ref,
    name,
    parent_ref: "T",
    options: { Size },
    ...more,
  });
  return [
    { ref: "T", name: "Classic shirt", brand: "Acme", price: 20 },
    variant("T-S", "Small", "S", { price_adjustment: 0, stock: 5, gtin: gtin(1) }),
    variant("T-M", "Medium", "M", { price_adjustment: 2, stock: 7 }),
  ];
}
