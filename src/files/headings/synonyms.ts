// What shops call their columns. Each role has ranks, the surest first; a role that comes earlier
// has the first pick. Currencies, tax notes and words such as "product" are taken off a header before
// it is looked up, so `Item price (EUR, incl. VAT)` needs no entry. A price for a kilo or a litre has none.

const SALE_PRICE = "sale price";
const DESCRIPTION = `description, desc, descr, beschreibung, descripción, descrição, descrizione, omschrijving,
  beskrivning, beskrivelse, kuvaus, lýsing, opis, popis, descriere, leírás, açıklama, περιγραφή, описание, الوصف, البيان`;

/** May hold a product's code, or only count the rows. */
const NUMBERING = `no, nr, num, number, nummer, numero, nro, númer, numer, číslo, номер, الرقم`;

/** May hold a count, or only say whether there is any. */
const STOCK_OR_FLAG = `in stock, available, auf lager, verfügbar, en stock, disponible, disponibile, disponível,
  disponibilità, op voorraad, i lager, på lager, varastossa, skladem, в наличии, наличие, наявність, availability,
  disponibilidad, disponibilité, verfügbarkeit, dostępność, المتوفر, متوفر, المتاح`;

/** May hold a count, or say which warehouse. */
const STOCK_OR_PLACE = "lager, varasto, magazzino";

/** May hold a count, or the size of a pack. */
const QUANTITY = `quantity, qty, count, menge, anzahl, quantité, qté, cantidad, cant, quantidade, qtd, qtde, quantità, qta, aantal, antal,
  antall, määrä, magn, ilość, množství, cantitate, mennyiség, količina, miktar, adet, ποσότητα, количество, кол во, кількість, الكمية, العدد,
  数量, 數量, 수량, số lượng, sl, จำนวน, jumlah, kuantitas, quant`;

/** These may hold a product's name, or its code. */
const PRODUCT =
  "product, produkt, produit, producto, produto, prodotto, tuote, ürün, товар, المنتج, الصنف, المادة";
const ITEM = "item, vare, vara, towar, είδος";
const ARTICLE = "article, artikel, artículo, artigo, articolo";

/** The price in PrestaShop's French lists, but beside any other price a line's total. */
const AMOUNT = "montant ttc, montant ht";

/** Often the price, but in some programs the cost or a line's total. */
const RATE = "rate, amount, valor, importe, bedrag, betrag, montant, tutar";

/** What the maker proposes. A shop may well charge less. */
const SUGGESTED = `msrp, rrp, srp, mrp, default mrp, maximum retail price, suggested retail price, suggested price,
  recommended retail price, recommended price, uvp, adviesprijs, prix conseillé, precio sugerido, preço sugerido, ррц,
  рекомендованная цена, 建议零售价, 建議售價, 市场价, 吊牌价, 定価, 希望小売価格, メーカー希望小売価格, 소비자가, 정가, het`;

/** The count on the day that the books were opened. */
const OPENING = `opening stock, opening stock quantity, opening quantity, opening qty, opening balance, initial stock,
  initial quantity, stock inicial, estoque inicial, stock initial, stok awal, tồn đầu kỳ, 期初库存, начальный остаток`;

/** These name a product only if it has no SKU, id or barcode. */
const OTHER_CODES = `din, ndc, ndc code, drug code, drug identification number, din pin, nappi code, pharmacode, cnk,
  seller sku, merchant sku, custom sku, custom label, custom label sku, vendor code, mpn, model, model no, model number,
  asin, material, material no, material code, alias`;

/** These include tax without saying so. */
export const FINAL_PRICE = "final price, prix final, precio final, preço final, prezzo finale";

/** Each word for a sale, with each of these endings. */
function saleDates(endings: string): string {
  const sales =
    "sale, sale price, promo, promo price, promotion, offer, special, special price, discount, deal, aktion, angebot, oferta, actie";
  return sales
    .split(",")
    .flatMap((sale) => endings.split(",").map((ending) => `${sale} ${ending}`))
    .join();
}

const SALE_START = saleDates(
  "start, starts, start date, starts at, from, valid from, von, ab, desde, van",
);
const SALE_END = saleDates(
  "end, ends, end date, ends at, until, to, valid until, expires, expiry, bis, hasta, tot",
);

/** What a header leaves open, for the values or the other columns to settle. */
export type Doubt =
  | "numbering"
  | "code"
  | "other code"
  | "name"
  | "flag"
  | "place"
  | "pack"
  | "opening"
  | "last resort"
  | "vague"
  | "suggested"
  | "digits"
  | "remainder"
  | "dates"
  | "guess";

export const DOUBTS: [role: string, Doubt, synonyms: string][] = [
  ["ref", "numbering", NUMBERING],
  ["ref", "code", `${PRODUCT}, ${ITEM}`],
  ["name", "code", `${PRODUCT}, ${ITEM}, ${ARTICLE}`],
  ["price", "last resort", `${AMOUNT}, ${SALE_PRICE}`],
  ["ref", "other code", OTHER_CODES],
  ["price", "vague", RATE],
  ["price", "suggested", SUGGESTED],
  ["stock", "opening", OPENING],
  ["stock", "flag", STOCK_OR_FLAG],
  ["stock", "place", STOCK_OR_PLACE],
  ["stock", "pack", QUANTITY],
  ["sale_starts_at", "dates", SALE_START],
  ["sale_ends_at", "dates", SALE_END],
];

export const SYNONYMS: Record<string, string[]> = {
  name: [
    `name, product name, item name, items name, title, bezeichnung, artikelbezeichnung, produktbezeichnung, warenbezeichnung,
    artikelname, produktname, art bez, artikeltext, kurztext, titel, nom, libellé, désignation, intitulé, titre,
    nombre, denominación, título, nome, designação, denominazione, titolo, naam, productnaam, artikelnaam,
    namn, produktnamn, artikelnamn, varunamn, benämning, artikelbenämning, navn, varenavn, produktnavn,
    artikkelnavn, varetekst, betegnelse, varebetegnelse, nimi, tuotenimi, tuotteen nimi, nimike, heiti, vöruheiti, nafn,
    nazwa, nazwa towaru, název, název zboží, názov, naziv, denumire, nume, megnevezés, név, terméknév, ürün adı, stok adı, adı,
    όνομα, ονομασία, наименование, имя, название, назва, найменування, назва позиції, название позиции, назва товару, номенклатура,
    الاسم, اسم الصنف, اسم المنتج, اسم المادة, اسم السلعة, اسم الدواء, الاسم التجاري`,
    `display name, full name, short name, trade name, drug name, medicine name, bezeichnung 1, artikeltext 1, name 1, libellé 1, bez,
    kurzbezeichnung, name en, english name, name ar, arabic name, الاسم العربي, الاسم بالعربي, اسم الصنف عربي, الاسم الانجليزي`,
    PRODUCT,
    `item description, sku description, sku name, product description, artikelomschrijving, artikelbeschreibung, varebeskrivelse, περιγραφή είδους`,
    `${ITEM}, ${ARTICLE}`,
    `${DESCRIPTION}, label, tekst, text`,
    `particulars, name of item, stock item, item details, description of goods, product service name, product service, medicine,
    drug, menu item, dish, post title, ime, nombre comercial, detalle, mercadoria, mercadería`,
  ],
  gtin: [
    `gtin, ean, barcode, barcodes, upc, ean 13, gtin 13, gtin 14, gtin 12, ean code, upc code, upc a, gtin code, ean no, ean nr,
    ean nummer, ean number, barcode no, barcode number, ean upc, upc ean, gtin ean, ean gtin, ean barcode, barcode ean, scan code,
    gtin upc ean or isbn, gtin upc ean oder isbn, gtin upc ean ou isbn, gtin upc ean o isbn, strichcode,
    code barre, code barres, code à barres, codes barres, code ean, gencod, gencode, código de barras, código de barra,
    cod barras, cod barra, código ean, codice a barre, codice ean, streepjescode, streckkod, ean kod, strekkode, stregkode,
    ean kode, viivakoodi, ean koodi, strikamerki, kod kreskowy, kod ean, čárový kód, cod de bare, vonalkód, barkod,
    barkod no, штрихкод, γραμμωτός κώδικας, الباركود, بار كود, رقم الباركود, الرمز الشريطي, الباركود الدولي`,
    "isbn, isbn 13, ean 8, cip 13, jan",
  ],
  ref: [
    `ref, sku, sku code, sku id, sku no, stock keeping unit, external ref, ugs`,
    `reference, reference no, ref no, internal reference, item no, item number, item code, item ref, item lookup code,
    product code, product no, product number, article no, article number, article code, art no, stock code, stock no,
    artikelnummer, artikel nr, art nr, art nummer, produktnummer, produkt nr, warennummer, interne referenz, referenz,
    code article, code produit, code art, no article, numéro d'article, référence interne, referencia, referencia interna,
    código interno, código artículo, cod artículo, código producto, cod producto, código produto, cod produto, cód artigo, clave,
    codice articolo, cod articolo, cod art, codice prodotto, riferimento, riferimento interno, artikelcode, referentie,
    interne referentie, varunummer, varunr, varenummer, varenr, artikkelnummer, artikkelnr, varekode, tuotenumero,
    tuotekoodi, tuotenro, tuotetunnus, vörunúmer, vörunr, indeks, symbol, kod towaru, kod produktu, kód zboží,
    katalogové číslo, cod produs, cikkszám, šifra, stok kodu, ürün kodu, κωδικός είδους, κωδικός προϊόντος, артикул, код товара, код товару,
    رقم الصنف, كود الصنف, رمز الصنف, رقم المنتج, كود المنتج, رمز المنتج, رمز المادة, رقم المادة, المرجع`,
    `code, cod, código, codice, kod, kode, koodi, kodu, κωδικός, код, الكود, الرمز, plu, plu code, plu no, plu nr,
    código sku, part number, part no, pn, pzn, cip, code cip, código nacional, aic, codice aic, minsan`,
    NUMBERING,
    ARTICLE,
    `${PRODUCT}, ${ITEM}`,
    OTHER_CODES,
  ],
  id: [
    "id, product id, item id, external id, uuid, prod id, id prod, identifiant, المعرف, унікальний ідентифікатор, уникальный идентификатор",
  ],
  price: [
    `selling price, sell price, sales price, retail price, regular price, shelf price, store price, consumer price,
    verkaufspreis, vk, vk preis, preis vk, vkp, vk 1, ladenpreis, endpreis, regulärer preis, normalpreis, publikumspreis,
    prix de vente, prix vente, pv, prix public, tarif régulier, precio de venta, precio venta, p venta, pvp, pvp 1, precio público,
    precio al público, precio minorista, precio menudeo, preço varejo, precio normal, preço de venda, preço normal, valor de venda, vlr venda, prezzo di vendita, prezzo al pubblico,
    prezzo pubblico, verkoopprijs, winkelprijs, consumentenprijs, reguliere prijs, utpris, försäljningspris, ordinarie pris, salgspris,
    utsalgspris, udsalgspris, myyntihinta, ulosmyyntihinta, söluverð, cena sprzedaży, cena detaliczna, prodejní cena,
    predajná cena, preț vânzare, eladási ár, satış fiyatı, τιμή πώλησης, τιμή λιανικής, λιανική, цена продажи, розничная цена,
    цена розничная, розница, базовая цена, роздрібна ціна, سعر البيع, سعر التجزئة, سعر الجمهور, سعر المستهلك, سعر القطاعي, selling rate, sales rate, sale rate,
    sales price rate, retail rate, valor venda, prodajna cena, prodajna cijena, maloprodajna cena, mpc, redovna cena, ціна продажу`,
    `price, preis, prix, tarif, precio, preço, prezzo, prijs, pris, hinta, verð, cena, cijena, preț, ár, fiyat, fiyatı, τιμή, цена,
    ціна, السعر, الثمن, retail, price 1, precio 1, preis 1, venta, venda`,
    FINAL_PRICE,
    `list price, base price, default price, listenpreis, listino, prezzo di listino, listepris, actual price, current price,
    standard price, normal price, pricing regular, price vat, precio de lista`,
    `unit price, einzelpreis, stückpreis, prix unitaire, pu, precio unitario, preço unitário, prezzo unitario, valor unitário, birim fiyat, سعر الوحدة`,
    AMOUNT,
    SALE_PRICE,
    RATE,
    SUGGESTED,
  ],
  sale_price: [
    `${SALE_PRICE}, special price, promo price, promotional price, promotion price, pricing sale, offer price, discount price, discounted price,
    angebotspreis, aktionspreis, sonderpreis, prix promo, tarif promo, prix soldé, precio rebajado, precio de oferta,
    preço promocional, preço promo, preço oferta, preço com desconto, precio promo, precio promocional,
    precio con descuento, price after discount, deal price, promosyon fiyatı, kampanyalı fiyat, prezzo scontato, prezzo in offerta, actieprijs, aanbiedingsprijs, kampanjpris, reapris, tilbudspris,
    kampanjepris, tarjoushinta, alennushinta, tilboðsverð, cena promocyjna, akční cena, indirimli fiyat, τιμή προσφοράς,
    цена со скидкой, акционная цена, سعر العرض, السعر المخفض, سعر التخفيض, السعر بعد الخصم`,
  ],
  compare_at_price: [
    `compare at price, compare price, old price, was price, original price, streichpreis, prix barré, precio anterior, старая цена,
    price old, strikethrough price, стара ціна`,
  ],
  cost: [
    `cost, cost price, unit cost, cost per item, cost per unit, purchase price, purchase cost, buying price, buy price, supply price,
    einkaufspreis, ek, ek preis, preis ek, ekp, einstandspreis, kosten, prix d'achat, pa, pamp, pmp, aankoopprijs, tukkuhinta,
    coût, prix de revient, coste, costo,
    precio de coste, precio de costo, precio de compra, custo, preço de custo, preço de compra, prezzo di acquisto, inkoopprijs,
    kostprijs, inpris, inköpspris, innpris, innkjøpspris, indkøbspris, kostpris, ostohinta, sisäänostohinta, kostnaðarverð,
    innkaupsverð, cena zakupu, nákupní cena, preț achiziție, beszerzési ár, alış fiyatı, maliyet, τιμή αγοράς, κόστος,
    закупочная цена, цена закупки, себестоимость, التكلفة, سعر التكلفة, سعر الشراء, purchase rate`,
  ],
  stock: [
    `stock, stock quantity, stock qty, stock level, stock count, stock on hand, soh, on hand, on hand qty, on hand quantity,
    quantity on hand, qty on hand, qoh, current stock, current quantity, quantity in stock, qty in stock, units in stock,
    available stock, available quantity, quantity available, qty available, available qty, inventory, inventory quantity,
    inventory count, bestand, lagerbestand, istbestand, lagermenge, quantité en stock, qté stock, qté en stock, stock actuel,
    quantité disponible, existencias, existencia, inventario, en inventario, stock actual, cantidad a mano, estoque, estoque atual,
    giacenza, giacenze, esistenza, scorta, quantità in possesso, voorraad, lagersaldo, saldo, lagerantal, antal i lager,
    beholdning, lagerbeholdning, antall på lager, antal på lager, varastosaldo, varastomäärä, birgðir, stan, stan magazynowy,
    zásoba, stav skladu, stoc, készlet, zaliha, stok, stok miktarı, stok adedi,
    vorrätige menge, menge vorrätig, verfügbare menge, aanwezige voorraad, cantidad a la mano, cantidad disponible,
    mevcut stok, güncel stok,
    stock final, estoque final, existencia final, inventario final, saldo final, giacenza finale, final stock, ending stock,
    ending inventory, endbestand, schlussbestand, eindvoorraad, stok akhir, tồn cuối kỳ, 期末库存, inventory on hand,
    closing stock, closing quantity, closing qty, closing balance, balance qty, balance quantity, stock balance, current stock quantity,
    current stock level, total stock, stock total, stock disponible, inventory qty, inventory level, in stock quantity, qty 1,
    quantity to sell on facebook, saldo em estoque, saldo estoque, quantidade em estoque, qtd estoque, estoque disponível,
    cantidad en stock, свободный остаток, конечный остаток, количество на складе, остаток на складе, zalihe, stanje,
    απόθεμα, υπόλοιπο, остаток, остатки, запасы, залишок,
    المخزون, الرصيد, الكمية المتوفرة, الكمية المتاحة, الكمية الحالية, كمية المخزون, الرصيد الحالي`,
    `${STOCK_OR_FLAG}, ${STOCK_OR_PLACE}`,
    QUANTITY,
    OPENING,
  ],
  in_stock: [
    `${STOCK_OR_FLAG.replaceAll(",", "?,")}?, stock status, inventory status, availability status, is in stock, is available, stock availability, estado de stock,
    lagerstatus, статус наличия`,
  ],
  sold_out: [
    "sold out, is sold out, out of stock, is out of stock, agotado, esgotado, épuisé, ausverkauft",
  ],
  sale_starts_at: [SALE_START],
  sale_ends_at: [SALE_END],
  on_sale: ["on sale, is on sale, sale active, en oferta, em promoção, en promotion, im angebot"],
  brand: [
    `brand, brands, brand name, marke, marque, marques, marca, marcas, merk, märke, varumärke, merke, mærke, varemerke, tuotemerkki,
    vörumerki, marka, značka, бренд, μάρκα, الماركة, العلامة التجارية`,
    `manufacturer, producer, hersteller, fabricant, fabricante, produttore, fabrikant, tillverkare, produsent, producent,
    valmistaja, framleiðandi, výrobce, üretici, κατασκευαστής, производитель, الشركة المصنعة`,
  ],
  category: [
    `category, categories, category name, product category, kategorie, kategorien, warengruppe, artikelgruppe, catégorie, catégories,
    categoría, categorías, kategori, kategorier, varugrupp, varegruppe, kategoria, tuoteryhmä, vöruflokkur, artikelgroep, productgroep,
    κατηγορία, категория, الفئة, التصنيف, القسم`,
    `department, dept, group, product group, gruppe, famille, rayon, familia, departamento, grupo, famiglia, reparto, gruppo, groep,
    flokkur, grupa, skupina, grup, группа, المجموعة, product type, varetype, tyyppi`,
  ],
  description: [
    `${DESCRIPTION}, long description, langtext, produktbeschreibung, beschrijving`,
    "short description, summary, kurzbeschreibung, description courte, descripción corta",
  ],
  distributor: [
    `distributor, supplier, supplier name, vendor, vendor name, lieferant, fournisseur, proveedor, fornecedor, fornitore, leverancier,
    leverantör, leverandør, toimittaja, birgir, dostawca, dodavatel, tedarikçi, προμηθευτής, поставщик, المورد`,
  ],
  image_url: [
    `image url, image, image link, photo, photo url, picture, bild, bild url, imagen, imagem, immagine, foto, afbeelding, bilde,
    billede, kuva, изображение, الصورة, رابط الصورة`,
  ],
  images: ["images, image urls, bilder, imágenes, imagens, immagini, afbeeldingen"],
  tags: ["tags, schlagwörter, étiquettes, etiquetas, الوسوم"],
  unit: [
    `unit, uom, unit of measure, einheit, mengeneinheit, unité, unité de mesure, unidad, unidad de medida, unidade,
    unità di misura, um, eenheid, enhet, enhed, yksikkö, eining, jm, jednostka, birim, ед изм, единица измерения, الوحدة`,
  ],
  tax_rate: [
    `tax rate, vat rate, tax %, vat %, gst %, mwst satz, mwst %, ust satz, steuersatz, taux de tva, tva %, iva %, % iva, aliquota iva,
    btw %, btw tarief, moms %, momssats, mva %, mva sats, alv %, stawka vat, sazba dph, kdv oranı, ставка ндс, نسبة الضريبة`,
  ],
  status: ["status, statut, estado, stato, الحالة, situação, статус, durum, post status"],
  active: [
    `active, is active, enabled, published, available for sale, aktiv, veröffentlicht, actif, publié, activo, publicado,
    disponibles para la venta, disponible à la vente, gepubliceerd, pubblicato, ativo, attivo, actief, aktiivinen, is enabled,
    is published, for sale, sale ok, can be sold, aktif, aktywny, aktivní, активен, активность, опубликован`,
  ],
  visible: [
    `visible, is visible, visibility, show in store, sichtbar, zichtbaar, visibile, visível, mostrar en tienda,
    exibir na loja, видимость`,
  ],
  hidden: [
    "hidden, archived, inactive, discontinued, is hidden, is archived, is deleted, deleted, disabled, inativo, inactivo",
  ],
  sold_by_weight: ["sold by weight, vendido por peso, vendu au poids"],
  track_stock: [
    "track stock, track inventory, manage stock, seguir el inventario, suivre le stock",
  ],
  stock_counted_at: ["stock counted at, counted at"],
  parent_ref: ["parent ref, parent sku, parent code, vaterartikel"],
  handle: ["handle, url handle, identificador de url, identificador url"],
};

/** `%` stands for the option's number. */
export const OPTION_SYNONYMS = {
  name: `option % name, option name %, attribute % name, attribut % name, nom de l'attribut %, nombre del atributo %, opción % nombre,
    option % nom, naam eigenschap %, attribuut % naam, nome dell'attributo %, nombre de propiedad %,
    nome da variação %`,
  value: `option % value, option value %, attribute % value(s), attribut % wert(e), valeur(s) de l'attribut %, valor(es) del atributo %,
    opción % valor, option % valeur, waarde eigenschap %, attribuut % waarde(n), valore dell'attributo %, valor de propiedad %,
    valor da variação %`,
};
