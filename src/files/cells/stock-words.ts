import { fold } from "../../catalog/search/words.ts";

// What shops write in place of a count.

const AT_HAND = `unlimited, infinite, infinity, ∞, in stock, available, untracked, not tracked, low stock, limited stock,
  limited availability, preorder, backorder, on backorder, available for order, auf lager, lieferbar, verfügbar, unbegrenzt, en stock,
  illimité, disponible, ilimitado, em estoque, disponível, disponibile, illimitato, op voorraad, i lager, på lager, skladem,
  dostępny, stokta, в наличии, есть, много, в наявності, є в наявності, متوفر, 有货, 有貨, 无限, 在庫あり, 無制限, 재고있음, còn hàng,
  มีสินค้า, tersedia, ready, ready stock`;
const SOLD_OUT = `out of stock, sold out, no stock, not in stock, unavailable, not available, oos, discontinued, ausverkauft,
  nicht auf lager, nicht lieferbar, nicht verfügbar, épuisé, rupture, rupture de stock, en rupture, indisponible, agotado, sin stock,
  no disponible, esgotado, sem estoque, fora de estoque, indisponível, esaurito, non disponibile, uitverkocht, niet op voorraad,
  slut, utsolgt, udsolgt, vyprodáno, niedostępny, brak, tükendi, stokta yok, нет в наличии, отсутствует, немає в наявності, غير متوفر,
  缺货, 无货, 售罄, 缺貨, 在庫なし, 在庫切れ, 売り切れ, 품절, hết hàng, หมด, สินค้าหมด, habis, stok habis, kosong`;

/** Also within a longer text, such as `On request, 3 days`. */
const TO_ORDER =
  /on request|made to order|auf anfrage|sur commande|bajo pedido|sob encomenda|под заказ|по запросу/i;

/** `Out of stock`, `OUT_OF_STOCK` and schema.org's address for it are one. */
function keyOf(text: string): string {
  return fold(text).replace(/^https?:\/\/schema\.org\/|[\s_.!-]/g, "");
}

/** Built on first use, to keep it out of the Worker's start. */
let words: Map<string, boolean> | undefined;

/** Whether the text says that there is stock, or that there is none. */
export function stockWordIn(text: string): boolean | undefined {
  words ??= new Map([
    ...AT_HAND.split(",").map((word) => [keyOf(word), true] as const),
    ...SOLD_OUT.split(",").map((word) => [keyOf(word), false] as const),
  ]);
  if (text.length > 80) return undefined;
  return words.get(keyOf(text)) ?? (TO_ORDER.test(text) || undefined);
}

/** The 10 of `10+` or `>10`, with which suppliers hide how much more they have. */
export function leastCountIn(text: string): string | undefined {
  const [, before, after] =
    /^(?:(\d+) ?\+|(?:>=?|≥|более|больше|більше) ?(\d+))$/i.exec(text) ?? [];
  return before ?? after;
}
