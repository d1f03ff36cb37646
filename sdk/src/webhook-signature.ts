import { utf8, verifyHex } from "./hmac.ts";

/** Whatever a framework gives for a header. */
type Header = string | readonly string[] | null | undefined;

export interface WebhookSignature {
  /** The webhook's `whsec_` secret, or several, of which any may match. */
  secret: string | readonly (string | undefined)[] | undefined;
  /** The body as it arrived. JSON that was parsed and written again does not match. */
  rawBody: string | ArrayBuffer | ArrayBufferView;
  /** X-SnapAct-Timestamp. */
  timestamp: Header | number;
  /** X-SnapAct-Signature. During a rotation's overlap it is the old secret's. */
  signature: Header;
  /** X-SnapAct-Signature-Next, which is the new secret's and comes only during an overlap. */
  nextSignature?: Header;
  /** How far the timestamp may be from now, either way. Default 300. */
  toleranceSeconds?: number | undefined;
}

/** Each costs a pass over the body, so a sender may not choose how many. */
const MAX_SIGNATURES = 4;

function textOf(header: unknown): string {
  const isPlain = (value: unknown): boolean => ["string", "number"].includes(typeof value);
  return [header].flat().filter(isPlain).join(",").trim();
}

function bytesOf(body: unknown): Uint8Array | undefined {
  if (typeof body === "string") return utf8(body);
  if (ArrayBuffer.isView(body)) {
    return new Uint8Array(body.buffer, body.byteOffset, body.byteLength);
  }
  return body instanceof ArrayBuffer ? new Uint8Array(body) : undefined;
}

/** Whether a delivery is Shelfwire's, and recent. Missing or malformed input gives false. */
export async function verifyWebhookSignature(input: WebhookSignature): Promise<boolean> {
  const { toleranceSeconds = 300 } = input;
  const secrets = [input.secret]
    .flat()
    .filter((secret): secret is string => typeof secret === "string" && secret !== "");
  const timestamp = textOf(input.timestamp);
  const body = bytesOf(input.rawBody);
  if (!body || !/^\d+$/.test(timestamp)) return false;
  const age = Math.floor(Date.now() / 1000) - Number(timestamp);
  if (!(Math.abs(age) <= toleranceSeconds)) return false;

  const prefix = utf8(`${timestamp}.`);
  const message = new Uint8Array(prefix.length + body.length);
  message.set(prefix);
  message.set(body, prefix.length);

  const checks = textOf([input.signature, input.nextSignature].flat())
    .split(",", MAX_SIGNATURES)
    .map((hex) => hex.trim())
    .filter((hex) => /^[0-9a-f]{64}$/i.test(hex))
    .flatMap((hex) => secrets.map((secret) => verifyHex(secret, message, hex)));
  return (await Promise.all(checks)).includes(true);
}
