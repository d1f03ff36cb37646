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
  disponibilità, op voorraad, i lager, på lager, varastossa, skladem, в наличии, наличие, المتوفر, متوفر, المتاح`;

/** May hold a count, or say which warehouse. */
const STOCK_OR_PLACE = "lager, varasto, magazzino";

/** May hold a count, or the size of a pack. */
const QUANTITY = `quantity, qty, count, menge, anzahl, quantité, qté, cantidad, cant, quantidade, qtd, qtde, quantità, qta, aantal, antal,
  antall, määrä, magn, ilość, množství, cantitate, mennyiség, količina, miktar, adet, ποσότητα, количество, кол во, кількість, الكمية, العدد`;

/** These may hold a product's name, or its code. */
const PRODUCT =
  "product, produkt, produit, producto, produto, prodotto, tuote, ürün, товар, المنتج, الصنف, المادة";
const ITEM = "item, vare, vara, towar, είδος";
const ARTICLE = "article, artikel, artículo, artigo, articolo";

/** The price in PrestaShop's French lists, but beside any other price a line's total. */
const AMOUNT = "montant ttc, montant ht";

/** These include tax without saying so. */
export const FINAL_PRICE = "final price, prix final, precio final, preço final, prezzo finale";

/** What a header leaves open, for the values or the other columns to settle. */
export type Doubt = "numbering" | "code" | "flag" | "place" | "pack" | "last resort";

export const DOUBTS: [role: string, Doubt, synonyms: string][] = [
  ["ref", "numbering", NUMBERING],
  ["ref", "code", `${PRODUCT}, ${ITEM}`],
  ["name", "code", `${PRODUCT}, ${ITEM}, ${ARTICLE}`],
  ["price", "last resort", `${AMOUNT}, ${SALE_PRICE}`],
  ["stock", "flag", STOCK_OR_FLAG],
  ["stock", "place", STOCK_OR_PLACE],
  ["stock", "pack", QUANTITY],
];

export const SYNONYMS: Record<string, string[]> = {
  name: [
    `name, product name, item name, title, bezeichnung, artikelbezeichnung, produktbezeichnung, warenbezeichnung,
    artikelname, produktname, art bez, artikeltext, kurztext, titel, nom, libellé, désignation, intitulé, titre,
    nombre, denominación, título, nome, designação, denominazione, titolo, naam, productnaam, artikelnaam,
    namn, produktnamn, artikelnamn, varunamn, benämning, artikelbenämning, navn, varenavn, produktnavn,
    artikkelnavn, varetekst, betegnelse, varebetegnelse, nimi, tuotenimi, tuotteen nimi, nimike, heiti, vöruheiti, nafn,
    nazwa, nazwa towaru, název, název zboží, názov, naziv, denumire, nume, megnevezés, név, terméknév, ürün adı, stok adı, adı,
    όνομα, ονομασία, наименование, название, назва, найменування, номенклатура,
    الاسم, اسم الصنف, اسم المنتج, اسم المادة, اسم السلعة, اسم الدواء, الاسم التجاري`,
    `display name, full name, short name, trade name, drug name, medicine name, bezeichnung 1, artikeltext 1, name 1, libellé 1, bez,
    kurzbezeichnung, name en, english name, name ar, arabic name, الاسم العربي, الاسم بالعربي, اسم الصنف عربي, الاسم الانجليزي`,
    PRODUCT,
    `item description, product description, artikelomschrijving, artikelbeschreibung, varebeskrivelse, περιγραφή είδους`,
    `${ITEM}, ${ARTICLE}`,
    `${DESCRIPTION}, label, tekst, text`,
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
    katalogové číslo, cod produs, cikkszám, šifra, stok kodu, ürün kodu, κωδικός είδους, κωδικός προϊόντος, артикул, код товара,
    رقم الصنف, كود الصنف, رمز الصنف, رقم المنتج, كود المنتج, رمز المنتج, رمز المادة, رقم المادة, المرجع`,
    `code, cod, código, codice, kod, kode, koodi, kodu, κωδικός, код, الكود, الرمز, plu, plu code, plu no, plu nr,
    part number, part no, pn, pzn, cip, code cip, código nacional, aic, codice aic, minsan`,
    NUMBERING,
    ARTICLE,
    `${PRODUCT}, ${ITEM}`,
  ],
  id: ["id, product id, item id, external id, uuid, prod id, id prod, identifiant, المعرف"],
  price: [
    `selling price, sell price, sales price, retail price, regular price, shelf price, store price, consumer price,
    verkaufspreis, vk, vk preis, preis vk, vkp, vk 1, ladenpreis, endpreis, regulärer preis, normalpreis, publikumspreis,
    prix de vente, prix vente, pv, prix public, tarif régulier, precio de venta, precio venta, p venta, pvp, pvp 1, precio público,
    precio al público, precio normal, preço de venda, preço normal, valor de venda, vlr venda, prezzo di vendita, prezzo al pubblico,
    prezzo pubblico, verkoopprijs, winkelprijs, consumentenprijs, reguliere prijs, utpris, försäljningspris, ordinarie pris, salgspris,
    utsalgspris, udsalgspris, myyntihinta, ulosmyyntihinta, söluverð, cena sprzedaży, cena detaliczna, prodejní cena,
    predajná cena, preț vânzare, eladási ár, satış fiyatı, τιμή πώλησης, τιμή λιανικής, λιανική, цена продажи, розничная цена,
    цена розничная, سعر البيع, سعر التجزئة, سعر الجمهور, سعر المستهلك, سعر القطاعي`,
    `price, preis, prix, tarif, precio, preço, prezzo, prijs, pris, hinta, verð, cena, cijena, preț, ár, fiyat, fiyatı, τιμή, цена,
    ціна, السعر, الثمن, retail, price 1, precio 1, preis 1, venta, venda`,
    FINAL_PRICE,
    `list price, base price, default price, listenpreis, listino, prezzo di listino, listepris`,
    `unit price, einzelpreis, stückpreis, prix unitaire, pu, precio unitario, preço unitário, prezzo unitario, birim fiyat, سعر الوحدة`,
    AMOUNT,
    SALE_PRICE,
  ],
  sale_price: [
    `${SALE_PRICE}, special price, promo price, promotional price, promotion price, offer price, discount price, discounted price,
    angebotspreis, aktionspreis, sonderpreis, prix promo, tarif promo, prix soldé, precio rebajado, precio de oferta,
    preço promocional, prezzo scontato, prezzo in offerta, actieprijs, aanbiedingsprijs, kampanjpris, reapris, tilbudspris,
    kampanjepris, tarjoushinta, alennushinta, tilboðsverð, cena promocyjna, akční cena, indirimli fiyat, τιμή προσφοράς,
    цена со скидкой, سعر العرض, السعر المخفض, سعر التخفيض, السعر بعد الخصم`,
  ],
  compare_at_price: [
    `compare at price, compare price, old price, was price, original price, streichpreis, prix barré, precio anterior, старая цена`,
  ],
  cost: [
    `cost, cost price, unit cost, cost per item, cost per unit, purchase price, purchase cost, buying price, buy price, supply price,
    einkaufspreis, ek, ek preis, preis ek, ekp, einstandspreis, kosten, prix d'achat, pa, pamp, pmp, aankoopprijs, tukkuhinta,
    coût, prix de revient, coste, costo,
    precio de coste, precio de costo, precio de compra, custo, preço de custo, preço de compra, prezzo di acquisto, inkoopprijs,
    kostprijs, inpris, inköpspris, innpris, innkjøpspris, indkøbspris, kostpris, ostohinta, sisäänostohinta, kostnaðarverð,
    innkaupsverð, cena zakupu, nákupní cena, preț achiziție, beszerzési ár, alış fiyatı, maliyet, τιμή αγοράς, κόστος,
    закупочная цена, цена закупки, себестоимость, التكلفة, سعر التكلفة, سعر الشراء`,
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
    mevcut stok, güncel stok, opening stock, initial stock, stock inicial, estoque inicial, stock initial,
    απόθεμα, υπόλοιπο, остаток, остатки, залишок,
    المخزون, الرصيد, الكمية المتوفرة, الكمية المتاحة, الكمية الحالية, كمية المخزون, الرصيد الحالي`,
    `${STOCK_OR_FLAG}, ${STOCK_OR_PLACE}`,
    QUANTITY,
  ],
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
  status: ["status, statut, estado, stato, الحالة"],
  active: [
    `active, is active, enabled, published, available for sale, aktiv, veröffentlicht, actif, publié, activo, publicado,
    disponibles para la venta, disponible à la vente, gepubliceerd, pubblicato, ativo, attivo, actief, aktiivinen`,
  ],
  hidden: ["hidden, archived, inactive, discontinued"],
  sold_by_weight: ["sold by weight, vendido por peso, vendu au poids"],
  track_stock: [
    "track stock, track inventory, manage stock, seguir el inventario, suivre le stock",
  ],
  stock_counted_at: ["stock counted at, counted at"],
  parent_ref: ["parent ref, parent sku, parent code, vaterartikel"],
  handle: ["handle, url handle"],
};

/** `%` stands for the option's number. */
export const OPTION_SYNONYMS = {
  name: `option % name, option name %, attribute % name, attribut % name, nom de l'attribut %, nombre del atributo %, opción % nombre,
    option % nom, naam eigenschap %, attribuut % naam, nome dell'attributo %`,
  value: `option % value, option value %, attribute % value(s), attribut % wert(e), valeur(s) de l'attribut %, valor(es) del atributo %,
    opción % valor, option % valeur, waarde eigenschap %, attribuut % waarde(n), valore dell'attributo %`,
};
