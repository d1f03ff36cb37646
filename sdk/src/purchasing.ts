import { RouteGroup } from "./route-group.ts";
import type { CallOptions, Data, Query } from "./routes.ts";

const DELETE_INVOICE = "DELETE /v1/invoices/{id}";

export class Suppliers extends RouteGroup {
  readonly create = this.method("POST /v1/suppliers");
  readonly get = this.method("GET /v1/suppliers/{id}");
  readonly list = this.iterator("GET /v1/suppliers");
  readonly update = this.method("PATCH /v1/suppliers/{id}");
  readonly delete = this.method("DELETE /v1/suppliers/{id}");
}

export class SupplierEntries extends RouteGroup {
  /** Creates an entry, or updates the one that has its key. */
  readonly upsert = this.method("POST /v1/supplier-entries");
  /** Takes up to 1,000, and gives an outcome for each. A failed one does not throw. */
  readonly upsertMany = this.method("POST /v1/supplier-entries/bulk");
  readonly get = this.method("GET /v1/supplier-entries/{id}");
  readonly list = this.iterator("GET /v1/supplier-entries");
  readonly update = this.method("PATCH /v1/supplier-entries/{id}");
  readonly delete = this.method("DELETE /v1/supplier-entries/{id}");
  readonly purchases = this.iterator("GET /v1/supplier-entries/{id}/purchases");
}

export class Invoices extends RouteGroup {
  readonly create = this.method("POST /v1/invoices");
  readonly get = this.method("GET /v1/invoices/{id}");
  readonly list = this.iterator("GET /v1/invoices");
  /** Records how much of it is paid. */
  readonly update = this.method("PATCH /v1/invoices/{id}");
  /** Confirms a line's entry, which later invoices remember. */
  readonly match = this.method("PATCH /v1/invoices/{id}/lines/{line}");
  readonly recheck = this.method("POST /v1/invoices/{id}/recheck");
  /** What it warns of is in each line's `receipt.warnings`. */
  readonly receive = this.method("POST /v1/invoices/{id}/receive");
  /** One that is received needs `stock`, which says whether its receipts are taken back. */
  readonly delete = (
    id: string,
    query: Query<typeof DELETE_INVOICE> = {},
    options?: CallOptions,
  ): Promise<Data<typeof DELETE_INVOICE>> =>
    this.method(DELETE_INVOICE)(id, undefined, { ...options, query });
}
