export interface Decoder {
  /** The encoding's usual name. */
  encoding: string;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/** The upper half of DOS's Western code page, which TextDecoder does not know. */
const CP850 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0";

/** Windows' numbers for code pages that TextDecoder knows by other names. */
const ALIASES = new Map([
  ["cp874", "windows-874"],
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
]);

function fromCp850(bytes: Uint8Array = new Uint8Array()): string {
  let text = "";
  for (const byte of bytes) text += byte < 0x80 ? String.fromCharCode(byte) : CP850[byte - 0x80];
  return text;
}

/** Throws if the label is unknown. A `fatal` decoder throws on bytes that its encoding lacks. */
export function decoderFor(label: string, fatal = false): Decoder {
  const name = label.trim().toLowerCase();
  if (/^(cp|ibm|dos)?-?850$/.test(name)) return { encoding: "cp850", decode: fromCp850 };
  return new TextDecoder(ALIASES.get(name) ?? name, { fatal, ignoreBOM: false });
}
