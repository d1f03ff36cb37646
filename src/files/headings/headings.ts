import { fold } from "../../catalog/search/words.ts";

/** A header cell, as far as it can be understood without knowing what it names. */
export interface Heading {
  /** Its spellings as keys, from the whole of it down to its bare subject. */
  keys: string[];
  /** The keys with anything in brackets left out. A price must not be matched by these. */
  looseKeys: string[];
  /** The keys without "for one piece", which only a price or a cost may be matched by. */
  pieceKeys: string[];
  tax: "included" | "excluded" | undefined;
}

/** Matches whole words in text whose words are set off by single spaces. */
function words(pattern: string): RegExp {
  return new RegExp(`(?<= |^)(?:${fold(pattern).replace(/\s*\n\s*/g, "")})(?= |$)`, "g");
}

const TAX =
  "(?:taxes|tax|vat|gst|mwst|ust|moms|mva|btw|iva|alv|dph|tva|kdv|vsk|afa|imp|impuestos?|impostos?|igv|ppn|pdv|ндс|φπα|ضريبة)";
const INCLUDED = words(`
  (?:incl?|inkl|including|inclusive|with|mit|con|com|c|med|m|met|sis|z|s|vc|vcetne|с|με|شامل|مع|بعد) ?${TAX}|
  ${TAX} ?(?:incl?|included|inclusive|inclusa|incluido|dahil)|incl|inkl|ttc|brutto|bruto|gross|ivato|verollinen|
  税込み?|含税|含稅|부가세 ?포함|รวมภาษี`);
const EXCLUDED = words(`
  (?:excl?|ex|exkl|ekskl|eks|excluding|exclusive|without|before|zzgl|ohne|sin|sem|senza|uten|uden|utan|u|bez|без|χωρις|بدون|قبل) ?${TAX}|
  ${TAX} ?(?:excl?|excluded|exclusive|esclusa|excluido|haric|0)|s (?:iva|igv|imp|impuestos?|impostos?)|excl|exkl|ht|netto|neto|net|veroton|
  税抜き?|税別|不含税|未稅|부가세 ?별도`);

/** The rate in a note on tax, as in `inkl. 19% MwSt.` and `TTC (5,5 %)`. */
const RATE = "[1-9]\\d?(?: \\d\\d?)? ?%";
const TAX_RATE = new RegExp(
  fold(` ${RATE}(?= ?${TAX}(?: |$))|(?<= (?:${TAX}|ttc|brutto|gross)) ?${RATE}`),
  "g",
);

/** As in `Bruttopreis` and `VKnetto`. */
const JOINED_TAX = /(?<= |^)(?:brutt?o|netto)(?=\p{L}{2})|(?<=\p{L}{2})(?:brutto|netto)(?= |$)/gu;

const PIECE = words(`
  (?<=. )(?:per item|(?:(?:per|pr|pro|je|par|por|al|za|la) )?
  (?:st|stk|styck|stykk?|stue?ck|stuks?|piece|pcs?|each|ea|kpl|szt|ks|db|pz|pezzo|pieza|adet|шт))`);

/** Codes that are not also words. */
const CURRENCY = words(`(?:in |en )?(?:
  usd|eur|euros?|gbp|cad|aud|nzd|chf|sek|nok|dkk|isk|pln|czk|huf|ron|bgn|try|rub|uah|jpy|cny|inr|thb|idr|myr|php|sgd|hkd|
  ngn|kes|ghs|zar|brl|mxn|ars|clp|sar|aed|kwd|bhd|qar|omr|jod|egp|tnd|dzd|kr|zl|kc|tl|руб|грн|ريال|ر س|
  vnd|krw|twd|cop|pen|pkr|bdt|lkr|rsd|rs|rp|rmb|元|円|원|บาท)`);
const HUNDREDTHS = words(
  "(?:in |en |em )?(?<!(?:per|pour|and|und|et|dollars|euros|pounds) )(?:(?:euro)?cents?|centen|pence|pennies|centimes|centavos|centimos|centesimi|rappen|kobo|paise|groszach|копейках)",
);
const MINOR_UNITS = words(
  "(?:in )?(?:minor(?: units?)?|(?:smallest|lowest) (?:currency )?units?|subunits?|fils)",
);
const HINT =
  words(`required|optional|pcs|stk|szt|шт|x y z|0 1|0 no 1 yes|yyyy mm dd|y n|yes no|oui non|si no|ja nein|sim não|
  必填|选填|必須|필수|wajib|bắt buộc|obrigatório|obligatorio`);
/** Never the last word: that of `Price/l` is a litre. */
const PARTICLE = words("(?:of|the|de|du|des|del|della|dell|di|da|do|d|l|la|el|en)(?= +[^ ])");
const SUBJECT = words(
  "products?|items?|articles?|artikel|produkt|produktu|produit|producto|produto|prodotto|articulo|articolo|variant|tuote|tuotteen|vare|товара|منتج|صنف",
);

/** Its words, without a feed's `g:`. Camel case sets words off too, except in `MwSt`. */
export function spaced(header: string): string {
  return fold(
    header
      .replace(/^g:|\bR\$/, "")
      .replace(/不?含[税稅]|税込み?|税抜き?|税別/g, " $& ")
      .replace(/(\p{Ll})(?<!Mw)(\p{Lu}\p{Ll})/gu, "$1 $2")
      .replace(/[#№]|\b[nN]\.?[°º]/g, " no "),
  )
    .replace(/\p{Sc}\s*\//gu, " per ")
    .replace(/[^\p{L}\p{N}\p{M}%?]+/gu, " ")
    .replace(/(?<= |^)ال(?=\p{L}{2})/gu, "")
    .trim();
}

/** Also `ue` for `ü`, and the like. */
function joined(text: string): string {
  return text.replaceAll(" ", "").replace(/(?<=[aou])e|(?<=a)a/g, "");
}

/** What a header's spellings share, whatever their case, accents, spacing and punctuation. */
export function keyOf(header: string): string {
  return joined(spaced(header));
}

function keysOf(text: string): string[] {
  const plain = [INCLUDED, EXCLUDED, HUNDREDTHS, MINOR_UNITS, CURRENCY, HINT].reduce(
    (rest, noise) => rest.replace(noise, ""),
    text,
  );
  const terse = plain.replace(PARTICLE, "");
  return [text, plain, terse, terse.replace(SUBJECT, "")].map(joined);
}

function taxIn(text: string): Heading["tax"] {
  return text.match(EXCLUDED) ? "excluded" : text.match(INCLUDED) ? "included" : undefined;
}

export function headingOf(header: string): Heading {
  const whole = spaced(header);
  const noted = whole
    .replace(TAX_RATE, " ")
    .replace(/(?<= 0) ?%/, "")
    .replace(JOINED_TAX, " $& ")
    .replace(/ +/g, " ")
    .trim();
  const tax = taxIn(noted);
  const text = tax ? noted : whole;
  const outside = spaced(header.replace(/[(（].*?[)）]|\[.*?\]|\?/g, " "));
  const forOne = text.replace(PIECE, "");
  return {
    keys: keysOf(text),
    looseKeys: outside === whole ? [] : keysOf(outside),
    pieceKeys: forOne === text ? [] : keysOf(forOne.replace(/ +/g, " ")),
    tax,
  };
}

/** By how many places a header such as `price_cents` shifts its amounts. `exponent` is the currency's. */
export function minorPlacesOf(header: string, exponent: number): number {
  const text = spaced(header);
  if (text.match(HUNDREDTHS) || /¢|\(p\)/.test(header)) return 2;
  return text.match(MINOR_UNITS) ? exponent : 0;
}

const PRICE_UNIT =
  /^(?:preis ?einheit|preis ?menge|preis ?basis|preis (?:pro|per|je)|pe|per|priced? per|pric(?:e|ing) (?:units?|basis|base|qty|quantity)|prijs ?eenheid|prijs per|prisenhe[dt]|unite de prix|unidad de precio)$/;

/** Whether a column says how many pieces a price is for. `Price/unit`, or one with cents, is itself a price. */
export function isPriceUnit(header: string, values: string[]): boolean {
  return (
    !header.includes("/") &&
    PRICE_UNIT.test(spaced(header)) &&
    !values.some((value) => /[.,](?!00?(?!\d))\d\d?(?!\d)/.test(value))
  );
}

/** The keys under which a synonym is found. */
export function keysOfSynonym(synonym: string): string[] {
  const text = spaced(synonym);
  return [joined(text), joined(text.replace(PARTICLE, ""))];
}
