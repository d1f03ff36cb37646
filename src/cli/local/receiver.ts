import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { verifyWebhookSignature, type WebhookEvent } from "#sdk";

const HOST = "127.0.0.1";

/** Above any event, which the server stores as one value of 2 MB at most. */
const MAX_BODY_BYTES = 4_000_000;

export interface Recipient {
  secret: string;
  onEvent(event: WebhookEvent): void;
  onRefusal(reason: string): void;
}

export async function openPort(port: number): Promise<{ server: Server; url: string }> {
  const server = createServer().listen(port, HOST);
  try {
    await once(server, "listening");
  } catch (cause) {
    throw new Error(`Port ${port} is not free. Set --port to another.`, { cause });
  }
  return { server, url: `http://${HOST}:${(server.address() as AddressInfo).port}` };
}

/** Undefined if it is too large. It is read to its end even so, or the sender would miss the reply. */
async function bodyOf(request: IncomingMessage): Promise<Buffer | undefined> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of request) {
    size += part.length;
    if (size <= MAX_BODY_BYTES) parts.push(part);
  }
  return size <= MAX_BODY_BYTES ? Buffer.concat(parts) : undefined;
}

async function statusFor(request: IncomingMessage, recipient: Recipient): Promise<number> {
  const refuse = (status: number, reason: string): number => {
    recipient.onRefusal(reason);
    return status;
  };
  if (request.method !== "POST") return refuse(405, `it is a ${request.method}, not a POST`);
  const rawBody = await bodyOf(request);
  if (!rawBody) return refuse(413, "it is too large to be an event");

  const genuine = await verifyWebhookSignature({
    secret: recipient.secret,
    rawBody,
    timestamp: request.headers["x-snapact-timestamp"],
    signature: request.headers["x-snapact-signature"],
    nextSignature: request.headers["x-snapact-signature-next"],
  });
  if (!genuine) return refuse(401, "its signature is missing, too old, or not of this secret");

  try {
    recipient.onEvent(JSON.parse(rawBody.toString()));
    return 204;
  } catch {
    return refuse(400, "it is signed, but is not an event");
  }
}

/** Hands on each delivery whose signature holds, and nothing else. */
export function receive(server: Server, recipient: Recipient): void {
  server.on("request", (request, response) => {
    statusFor(request, recipient).then(
      (status) => response.writeHead(status).end(),
      () => response.destroy(),
    );
  });
}
