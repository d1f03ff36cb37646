/** What moves a cursor, starts an escape sequence, or reorders the text around it. */
const CONTROL = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Spells control characters out. The spelling is JSON's, so a line of JSON keeps its meaning. */
export function printable(text: string): string {
  return text.replace(CONTROL, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function write(stream: NodeJS.WriteStream, lines: string[]): void {
  stream.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** Prints a command's result. Any line may hold text from a shop's file, so none goes out raw. */
export function print(lines: string[]): void {
  write(process.stdout, lines);
}

export function printJson(value: unknown): void {
  print([JSON.stringify(value)]);
}

/** Prints what is meant for the person alone, and must stay out of a pipe. */
export function note(...lines: string[]): void {
  write(process.stderr, lines);
}
