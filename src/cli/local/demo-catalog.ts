import { checkDigit } from "../../catalog/model/gtin.ts";

const SHELF = [
  ["Ibuprofen 200 mg", "Pain relief", "tablets", 649],
  ["Acetaminophen 500 mg", "Pain relief", "caplets", 599],
  ["Loratadine 10 mg", "Allergy", "tablets", 1199],
  ["Vitamin D3 1000 IU", "Vitamins", "softgels", 849],
  ["Vitamin C 500 mg", "Vitamins", "chewables", 729],
  ["Honey lemon lozenges", "Cough and cold", "lozenges", 399],
  ["Fabric bandages", "First aid", "strips", 449],
  ["Antacid, mint", "Digestion", "chewables", 529],
] as const;

const PACK_SIZES = [24, 50, 100];

/** Made-up products in the ingest format, under the GS1 prefix for in-store codes. */
export function demoProducts(): object[] {
  const packs = SHELF.flatMap((line) => PACK_SIZES.map((count, step) => ({ line, count, step })));
  return packs.map(({ line: [name, category, unit, cents], count, step }, n) => {
    const code = `200${String(n + 1).padStart(9, "0")}`;
    const price = cents + step * 400;
    return {
      gtin: `${code}${checkDigit(code)}`,
      name: `${name}, ${count} ${unit}`,
      brand: "Demo Pharmacy",
      category,
      stock: (n * 7 + 12) % 40,
      price: (price / 100).toFixed(2),
      sale_price: ((price - 50) / 100).toFixed(2),
    };
  });
}
