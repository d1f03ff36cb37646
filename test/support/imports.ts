import { ShelfwireConnect } from "@shelfwire/sdk";
import { expect, inject } from "vitest";

/** Imports a file into a new store of the shared server. Gives the refusal, or the report and the products. */
export async function importedOverHttp(body, { query = "", currency = "CAD" } = {}) {
  const { url, adminToken } = inject("server");
  async function post(path, token, body, headers = {}) {
    const init = {
      method: "POST",
      headers: { Authorization: `Bearer ${token}`, ...headers },
      body,
    };
    return (await fetch(`${url}/v1/${path}`, init)).json();
  }
  const details = JSON.stringify({ name: "Shop", currency, approved: true });
  const partner = { "Shelfwire-Partner": (await post("partners", adminToken, details)).data.id };
  const create = async (what, fields) =>
    (await post(what, adminToken, JSON.stringify(fields), partner)).data;
  const { id } = await create("stores", { ref: "shop", name: "Shop" });
  const { secret } = await create("keys", { label: "Till", kind: "bearer" });

  const { data, error } = await post(`stores/${id}/imports?${query}`, secret, body);
  if (error) return { error };
  const client = new ShelfwireConnect({ baseUrl: url, apiKey: secret });
  const { status, file, counts } = await client.operations.wait(data.id);
  expect(status).toBe("completed");
  const products = await Array.fromAsync(
    client.paginate("GET /v1/stores/{store}/products", id, { limit: 1000 }),
  );
  return { file, counts, products };
}
