import { fold } from "../../catalog/search/words.ts";

const YES =
  "1 y yes true t x on ja j wahr waar oui vrai si sim vero verdadero verdadeiro tak ano kyllä tosi sant sann sand já evet var ada 有 да так ναι نعم ya có 是 はい 예 ใช่";
const NO =
  "0 n no false f off nein nee nej nei falsch onwaar non faux não falso nie ne ei epätosi falskt usann falsk hayır yok 无 無 нет ні όχι لا tidak không 否 いいえ 아니오 ไม่ ไม่ใช่";
const LIVE =
  "live active published publish enabled unlisted aktiv actif activo ativo attivo actief نشط مفعل visible public activa ativa aktif активен активный 启用 上架 在售 正常 公開 表示 판매중";
const DRAFT =
  "draft inactive archived unpublished disabled private inaktiv inactif inactivo inativo inattivo inactief hidden invisible staging deleted trash pending borrador rascunho brouillon entwurf inactiva inativa nonaktif pasif неактивен 禁用 停用 下架 停售 非公開 非表示 판매중지";

function tableOf(yes: string, no: string): Map<string, boolean> {
  const entries = (words: string, value: boolean): [string, boolean][] =>
    fold(words)
      .split(" ")
      .map((word) => [word, value]);
  return new Map([...entries(yes, true), ...entries(no, false)]);
}

const ANSWERS = tableOf(YES, NO);
const STATES = tableOf(LIVE, DRAFT);

export function flagIn(text: string): boolean | undefined {
  const word = fold(text);
  return ANSWERS.get(word) ?? STATES.get(word);
}

/** Whether it says live. A digit does not: each program numbers its states in its own way. */
export function statusIn(text: string): boolean | undefined {
  return /\d/.test(text) ? undefined : flagIn(text);
}
