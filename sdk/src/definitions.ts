import { RouteGroup } from "./route-group.ts";
import type { ListMethod, Method } from "./routes.ts";
import type { Transport } from "./transport.ts";

type Kind = "brands" | "categories" | "tax-rates" | "properties" | "modifier-groups";

/** One kind of the things that products refer to by name. */
export class Definitions<K extends Kind> extends RouteGroup {
  readonly list: ListMethod<`GET /v1/stores/{store}/${K}`>;
  readonly get: Method<`GET /v1/stores/{store}/${K}/{name}`>;
  /** Creates it, or replaces it whole. */
  readonly put: Method<`PUT /v1/stores/{store}/${K}/{name}`>;
  /** Refused while anything uses it. */
  readonly delete: Method<`DELETE /v1/stores/{store}/${K}/{name}`>;

  constructor(transport: Transport, kind: K) {
    super(transport);
    this.list = this.iterator(`GET /v1/stores/{store}/${kind}`);
    this.get = this.method(`GET /v1/stores/{store}/${kind}/{name}`);
    this.put = this.method(`PUT /v1/stores/{store}/${kind}/{name}`);
    this.delete = this.method(`DELETE /v1/stores/{store}/${kind}/{name}`);
  }
}
