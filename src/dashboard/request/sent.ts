import type { z } from "zod";
import { validationFailed } from "../../core/errors.ts";
import { faultsIn } from "../../core/validation.ts";
import { readBody } from "../../http/body.ts";
import type { HttpContext } from "../../http/context.ts";

/** What a form has sent. */
export class Sent extends URLSearchParams {
  static async by(c: HttpContext): Promise<Sent> {
    return new Sent(new TextDecoder().decode(await readBody(c)));
  }

  /** These fields' texts. One that is blank is `blank`. Browsers send each line end as CRLF. */
  pick(names: string[], blank?: null): Record<string, string | null | undefined> {
    return Object.fromEntries(
      names.map((name) => [name, this.get(name)?.replaceAll("\r\n", "\n") || blank]),
    );
  }

  /** Text that is no number is kept, so that the schema can say so. */
  number(name: string): number | string | undefined {
    const text = this.get(name)?.trim().replace(",", ".");
    return text ? (Number.isNaN(Number(text)) ? text : Number(text)) : undefined;
  }

  /**
   * Those of these fields that differ from what `Shown` says the form began with. Saving only them
   * keeps a form that has stood open from undoing what others did meanwhile.
   */
  edited<Fields extends object>(fields: Fields): Partial<Fields> {
    // A one-line field drops line ends from the text that it was given.
    const textOf = (name: string): string =>
      this.getAll(name)
        .sort()
        .join()
        .replace(/[\r\n]/g, "");
    return Object.fromEntries(
      Object.entries(fields).filter(
        ([name, value]) =>
          value !== undefined &&
          (!this.has(`shown_${name}`) || textOf(name) !== textOf(`shown_${name}`)),
      ),
    ) as Partial<Fields>;
  }
}

/** Forms are checked by the schemas of /v1, so that both take the same values. */
export function checked<T>(schema: z.ZodType<T>, input: unknown): T {
  const { data, error } = schema.safeParse(input);
  if (error) throw validationFailed(faultsIn(error));
  return data;
}
