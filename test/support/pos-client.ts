import { poll } from "./server.ts";

/** A POS's own client for the ingest API: fetch and WebCrypto, and none of our code. */
export async function posClient(url, account) {
  const bytes = (text) => new TextEncoder().encode(text);
  const hmac = { name: "HMAC", hash: "SHA-256" };
  const key = await crypto.subtle.importKey("raw", bytes(account.signingSecret), hmac, false, [
    "sign",
  ]);

  async function request(path, body?) {
    const signature = await crypto.subtle.sign("HMAC", key, bytes(body ?? ""));
    const headers = {
      "Content-Type": "application/json",
      "X-API-Key": account.signingKeyId,
      "X-Hook-Signature": Buffer.from(signature).toString("hex"),
    };
    return (await fetch(url + path, { method: body ? "POST" : "GET", headers, body })).json();
  }

  const status = async (id) => (await request(`/operations/${id}/status`)).data;

  return {
    status,
    async submit(products) {
      const ids = { pharmacy_id: account.storeRef, medaki_pharmacy_id: account.storeId };
      const body = JSON.stringify({ ...ids, action: "create", products });
      return (await request("/products", body)).data.requestId;
    },
    ended: (id) =>
      poll(async () => {
        const operation = await status(id);
        return ["completed", "failed"].includes(operation.status) && operation;
      }),
    async catalog() {
      const rows = [];
      for (let more = true; more; ) {
        const page = await request(`/products?pharmacy_id=${account.storeRef}&skip=${rows.length}`);
        rows.push(...page.data);
        more = page.pagination.has_more;
      }
      return rows;
    },
  };
}
