import { expect, test } from "vitest";
import { imported, inCodePage, lines, refused } from "../../support/files.ts";

const CP850 = {
  ü: 0x81,
  é: 0x82,
  ä: 0x84,
  ç: 0x87,
  è: 0x8a,
  ö: 0x94,
  á: 0xa0,
  ú: 0xa3,
  ã: 0xc6,
  Ç: 0x80,
  Ã: 0xc7,
  Ú: 0xe9,
  É: 0x90,
};

/** By way of the runtime's decoder, which is tried on every pair of bytes. */
function encoded(text, encoding) {
  if (encoding === "cp850") return Uint8Array.from(text, (one) => CP850[one] ?? one.charCodeAt(0));
  if (/^(windows|ibm|macintosh)/.test(encoding)) return inCodePage(text, encoding);
  const decoder = new TextDecoder(encoding);
  const codes = new Map();
  for (let lead = 0x81; lead < 0xff; lead++) {
    for (let trail = 0x40; trail < 0xff; trail++) {
      const character = decoder.decode(Uint8Array.of(lead, trail));
      if (!codes.has(character)) codes.set(character, [lead, trail]);
    }
  }
  return Uint8Array.from([...text].flatMap((one) => codes.get(one) ?? one.charCodeAt(0)));
}

const fileOf = (names, encoding) =>
  encoded(lines("SKU,Name,Price", ...names.map((name, n) => `J${n},${name},480`)), encoding);

const RUSSIAN = ["Молоко пастеризованное", "Сметана", "ТВОРОГ обезжиренный"];

test.each([
  ["shift_jis", "緑茶ティーバッグ", "歯ブラシ"],
  ["euc-jp", "緑茶ティーバッグ", "歯ブラシ", "おにぎり", "しょうゆ"],
  ["gb18030", "农夫山泉矿泉水", "康师傅红烧牛肉面", "中华牙膏"],
  ["big5", "統一肉燥麵", "高山烏龍茶", "黑人牙膏"],
  ["euc-kr", "신라면 봉지", "제주 삼다수", "바나나맛 우유", "초코파이"],
  ["windows-1251", ...RUSSIAN],
  ["ibm866", ...RUSSIAN],
  ["windows-874", "น้ำดื่มตราสิงห์", "ข้าวหอมมะลิ", "นมสดรสหวาน"],
  ["cp850", "Müsli", "Käse", "Brötchen"],
  ["cp850", "Pão doce", "Açúcar", "Café"],
  ["cp850", "AÇÚCAR", "CAFÉ", "MAÇÃ", "FEIJÃO"],
  ["windows-1252", "MEN’S SHIRT", "ACME™ GLUE", "Tea\xa0bag", "KID’S CAP", "Wait…"],
  ["windows-1252", "Größe", "Crème brûlée", "AÇÚCAR", "Piña", "Blåbär"],
])("%s is told by its text: %s", async (encoding, ...names) => {
  const { products, file } = await imported(fileOf(names, encoding));
  expect([file.encoding, products.map(({ name }) => name)]).toEqual([encoding, names]);
});

test.each([
  ["shift_jis", "緑茶"],
  ["gb18030", "矿泉水"],
  ["euc-kr", "신라면"],
  ["cp850", "Café"],
  ["windows-874", "นมสด"],
])("with too little text to be sure, the refusal shows it in %s", async (encoding, name) => {
  const file = fileOf([name], encoding);
  expect(await refused(file)).toMatchObject({
    code: "AMBIGUOUS_FILE",
    message: expect.stringContaining(`${encoding} if it says "${name}"`),
  });
  expect((await imported(file, `encoding=${encoding}`)).of("name")).toEqual({ J0: name });
});

test.each([
  ["windows-1253", "Ελαιόλαδο παρθένο", "Φέτα βαρελίσια", "Γιαούρτι στραγγιστό"],
  ["windows-1255", "חלב טרי בקרטון", "גבינה לבנה", "שמן זית כתית", "לחם אחיד פרוס"],
  ["windows-1256", "شاي أخضر بالنعناع", "حليب كامل الدسم", "زيت الزيتون البكر"],
  ["macintosh", "Crème brûlée", "Käse", "Brötchen", "Piña", "Café"],
])("%s is not taken for another code page", async (encoding, ...names) => {
  expect((await refused(fileOf(names, encoding))).code).toBe("AMBIGUOUS_FILE");
});

test.each(["shift_jis", "gb18030"])(
  "in %s a character may span two pieces of a long file",
  async (encoding) => {
    const names = Array.from(
      { length: 150 },
      (_, n) => `${n}${"中国茶 上海料理 日本酒 天然水".repeat(9)}`,
    );
    const file = encoded(
      lines("SKU,Name,Description", ...names.map((name, n) => `${n},${name},${name}`)),
      encoding,
    );
    const { of } = await imported(file, `encoding=${encoding}`);
    expect(Object.values(of("description"))).toEqual(names);
  },
);

test("XML and HTML have the encoding that they declare, unless they are UTF-8", async () => {
  const xml = '<?xml version="1.0" encoding="windows-1251"?><a><item sku="1" name="Чай"/></a>';
  const html =
    '<html><meta http-equiv="Content-Type" content="text/html; charset=windows-1251"><table><tr><td>sku<td>name<tr><td>1<td>Чай</table></html>';
  for (const file of [encoded(xml, "windows-1251"), encoded(html, "windows-1251"), xml])
    expect((await imported(file)).of("name")).toEqual({ 1: "Чай" });
});
