import { fold } from "../../catalog/search/words.ts";
import { spaced } from "./headings.ts";

// A header that is no known synonym may still have a telling word, as `Shop price 2024` has. That is
// enough to guess by and to warn of, but never to be sure.

/** Each word stands alone in a header. With `*`, it may be part of a longer one. */
const WORDS = {
  price: `*price, pricing, *preis, prix, precio*, preco*, prezz*, *prijs, *pris, *priser, *hinta, *verd, cena, ceny, cijena, pret, fiyat*,
    τιμη, цена, цены, ціна, стоимость, سعر, harga, hrg, prc, розниц*, gia, pvp, vk, sp, tarif*, venta, venda, vente, selling, retail, publico,
    *价*, *價*, *価*, *가격*, *판매가*, *상품가*, *단가*, *ราคา*`,
  stock: `*stock, stocks, stk, stok*, stoc, inventory, inventario, *bestand, existencia*, estoque, giacenz*, *voorraad, *saldo, *beholdning,
    on hand, onhand, soh, qoh, остат*, залиш*, наличи*, مخزون, رصيد, ton kho, *库存*, *庫存*, *在庫*, *재고*, *คงเหลือ*, *สต็อก*, *สต๊อก*`,
  quantity: `qty*, quantit*, quant, count, units, *menge, anzahl, cantidad*, cant, quantidade, qtd*, qte, qta, aantal, antal*, ilosc,
    miktar*, adet, количеств*, кол во, кількість, كمية, jumlah, so luong, balance, bal, *数量*, *數量*, *수량*, *จำนวน*`,
  present: `current, actual, atual, available, avail, closing, balance, remaining, disponible*, disponivel, total`,
  /** It names what is left after sales, or what a stocktake found. */
  remainder: `remain*, left, leftover, unsold, closing, ending, counted, recount*, stocktake, physical, balance, rest, restmenge, ubrig,
    verbleib*, gezahlt, reste, restant*, quedan, contado, rimanen*, resterend, geteld, kvar, pozostal*, kalan, sisa, осталось, *剩余*, *残数*`,
  /** It names the lower price itself, where a discount may be what is taken off. */
  reduced: `^now$, ^sale$, ^jetzt$, ^nu$, ^ahora$, ^agora$, clearance, reduced, markdown, marked down, offer, oferta, offerta, special, deal,
    promo, reduziert, angebot, aktion, solde, soldes, rebaja*, aanbieding, tilbud, rea`,
  discount: `discount*, disc, rabat*, remise, reduction, descuento*, dto, dcto, desconto*, sconto, korting, indirim*, скидк*, знижк*, خصم,
    diskon, promo*, offer, oferta, special, deal, special price, sale price, sale start*, sale end*, sale from, sale to, sale until, percent off,
    % off, giam gia, khuyen mai, *折扣*, *促销*, *割引*, *値引*, *セール*, *할인*, *ส่วนลด*`,
  shown: `status, state, estado, estatus, statut, stato, situacao, durum*, статус*, *visib*, visivel, activ*, aktiv*, aktif, ativo, enabled,
    publish*, publi, publie, publicado, online, live, listed, show, display, mostrar, exibir, availab*, disponib*, sellable, for sale,
    on sale, in stock, instock, наличи*, trang thai, *状态*, *狀態*, *状態*, *上架*, *公開*, *상태*, *สถานะ*`,
  hidden: `hidden, hide, archiv*, inactiv*, inativo, disabled, discontinued, deleted, obsolete, blocked, gesperrt, draft, sold out, soldout,
    do not sell, don t sell, dont sell, no sale, stop sale, off sale, not sold, not available, not active, unavailable, unpublished, delist*,
    withdrawn, retired, recalled, suspended, end of life, eol, uit assortiment, vervallen, geblokkeerd, ausgelistet, auslauf*, inaktiv,
    nicht verkaufen, descatalogado, descontinuado, bloqueado, retire, fuori catalogo, utgatt, wycofan*,
    out of stock, not for sale, agotado, oculto, baja, снят, удален*, скрыт*, *下架*, *停售*, *非表示*, *倉庫指定*, *품절*`,
  /** Its yes or no describes a product, and does not take it off sale. */
  trait: `organic, bio, oko*, eco, vegan*, vegetar*, veggie, gluten*, lactose*, laktose*, dairy, nut, nuts, sugar*, allerg*, halal, kosher,
    koscher, fair*, spicy, frozen, chilled, refrigerat*, fresh, perishable, fragile, hazard*, handmade, recycl*, local, imported, waterproof,
    wireless, featured, new, neu, nieuw, nuevo, nouveau*, bestseller, best seller, popular, favo*, highlight*, destacado, gift*, seasonal,
    prescription, rx, otc, rezept*, generic, controlled, age, adult, digital, virtual, download*, ship*, returnable, refundable, warranty,
    backorder*, weigh*, scale, print*, label*, has, contains, ebt, snap`,
  code: `*code, *sku, id, ref, reference, no, nr, *nummer, number, num, cod, codigo, codice, kod*, код, артикул, key, ma, *编码*, *编号*,
    *編號*, *コード*, *番号*, *코드*, *번호*, *รหัส*, sifra, symbol, kd, ean*, upc, gtin, isbn, plu`,
  name: `*name, title, nom, nombre, nome, naam, *namn, *navn, nazwa, naziv, nama, ten, наименование, название, назва, *bezeichnung,
    description, descripcion, descricao, *名称*, *名稱*, *品名*, *상품명*, *ชื่อ*`,
  suggested: `msrp, rrp, mrp, uvp, suggested, recommended, sugerido, conseille, ррц, рекоменд*, *建议*, *希望*`,
  /** It makes a price or a count another one than the shelf's. */
  other: `cost*, cout, custo, purchas*, buy*, compra, achat, acquisto, einkauf*, ek, inkoop*, zakup*, alis, закуп*, приход*, beli, modal,
    von, nhap, supplier, supply, vendor, wholesale, trade, dealer, mayor*, atacado, grosir, gros, опт*, si, member*, loyalty, b2b,
    min, minim*, mindest*, max, maxim*, мин*, low, safety, alert*, reorder*, restock, threshold, warning, notify, optimal, ideal, melde*,
    opening, initial, inicial, awal, old, was, previous, prev, last, anterior, order*, incoming, received, entradas, salidas, transit, reserv*, резерв*, committed,
    allocated, sold, verkauft, verkocht, vendu*, vendid*, forecast*, prevista, prognos*, per, kg, kilo*, l, litre, liter*, litra*, grund*, jamfor*, pack*, box, boxes, case, cases,
    caja, carton, bulk, margin*, markup, profit, shipping, delivery, deposit, pfand, fee, fees, freight, commission, landed, cogs, value, valor, valuation, account, difference,
    manage*, track*, config, review*, rating*, view*, *进货*, *进价*, *成本*, *批发*, *批發*, *会员*, *會員*, *采购*, *上限*, *下限*, *预警*, *最低*,
    *最小*, *仕入*, *原価*, *会員*, *최소*, *최대*, *공급*, *안전*, *ทุน*, *ส่ง*, *ขั้นต่ำ*`,
  /** It says of what else a code or a name is. */
  owner: `categor*, kategor*, group*, grupo, *gruppe, brand, marca, manufacturer, supplier, vendor, proveedor, fornecedor, parent, tax, hsn,
    hs, sac, unit, image, file, option, attribute, user, customer, batch, lot, serial, s, sr, sl, row, line,
    seo, meta, shared, color, colour, size, collection, department, type, class, zip, postal, phone, currency, country`,
  place: `store, shop, warehouse, location, bin, shelf, branch, outlet, godown, filiale, magasin, depot, almacen, bodega, sucursal, tienda,
    loja, filial, magazyn, depo, склад, магазин, gudang, cabang, *仓库*, *门店*, *倉庫*, *店舗*, *창고*`,
  /** Its numbers are neither money nor counts. */
  measure: `*weight, *gewicht, peso, poids, berat, вес, grams, length, width, height, depth, largo, ancho, alto, altura, largura, volume*,
    size, talla, taille, dimension*, cm, mm, ml, g, lbs?, oz, year, date, time, created*, updated*, days, tax*, vat, gst, cgst, sgst, igst,
    hsn, sac, iva, tva, mwst, btw, kdv, ндс, ncm, cest, cfop, icms, ipi, origem, position, sort*, rank*, rating*, review*, score, points,
    phone, zip, lat*, lng, longitude, calories, alcohol, abv, *%*, categor*, type, class, page*, index, *重量*, *중량*, *日期*, 长, 宽, 高, *体积*, *税率*, *积分*`,
};

export type Topic = keyof typeof WORDS;

function patternOf(list: string): RegExp {
  const words = list.split(",").map((word) => {
    const text = fold(word.trim());
    return `${text.startsWith("*") ? "" : "(?<![^ \\d])"}${text.replaceAll("*", "")}${text.endsWith("*") ? "" : "(?![^ \\d])"}`;
  });
  return new RegExp(words.join("|"));
}

/** Built on first use, to keep them out of the Worker's start. */
let patterns: [Topic, RegExp][] | undefined;

export function topicsOf(header: string): Set<Topic> {
  patterns ??= Object.entries(WORDS).map(([topic, list]) => [topic as Topic, patternOf(list)]);
  const text = spaced(header).replaceAll("?", "");
  return new Set(patterns.filter(([, pattern]) => pattern.test(text)).map(([topic]) => topic));
}
