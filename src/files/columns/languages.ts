import { fold } from "../../catalog/search/words.ts";
import type { Header } from "./header.ts";

/** Words of headers that only the languages of one code page have. */
const WORDS: Record<string, string> = {
  "windows-1250": `název názov zboží cena dph množství množstvo skladem zásoba číslo nazwa towar towaru produktu ilość
    indeks kreskowy magazynowy cikkszám megnevezés név terméknév készlet mennyiség vonalkód eladási naziv šifra cijena
    količina zaliha denumire preț stoc cantitate produs`,
  "windows-1254": "ürün adı fiyat fiyatı kodu stok barkod miktar miktarı adet kdv satış açıklama",
};

/** What ISO 8859-2 and the DOS code pages look like in either. */
const GARBLED = /[\x80-\x9f]|\p{L}[±¶ˇ˘¦¬‚†‡‰‹›˜\ufffd]|[±¶ˇ¦]\p{L}/u;

/**
 * How many of the headers are in a language that is written in their table's code page. Their own
 * letters seldom tell, as `Název` is the same in Windows-1250 and Windows-1252.
 */
export function languageFit({ table, known, sample }: Header): number {
  const list = WORDS[table.encoding ?? ""];
  if (!list || sample.some(({ cells }) => GARBLED.test(cells.join(" ")))) return 0;
  const words = new Set(fold(list).split(/\s+/));
  return known.filter((name) =>
    fold(name)
      .split(/\P{L}+/u)
      .some((word) => words.has(word)),
  ).length;
}
