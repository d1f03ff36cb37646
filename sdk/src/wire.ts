// Generated from /openapi.json by `npm run sdk:types`. Do not edit.

export interface Schemas {
  Counts: {
    received: number;
    created: number;
    updated: number;
    unchanged: number;
    stale: number;
    failed: number;
    removed: number;
  };
  Delivery: {
    event_id: string;
    event_type: string;
    status: "pending" | "delivered" | "failed";
    created_at: string;
    next_attempt_at: string | null;
    attempts: Array<{
      at: string;
      url: string;
      duration_ms: number;
      /** Null when no reply came, and then `error` says why. */
      status: number | null;
      error: string | null;
      /** The first kilobyte of the reply's body. */
      reply: string | null;
    }>;
  };
  Error: {
    error: {
      code: "INVALID_FIELD" | "MISSING_EXTERNAL_REF" | "INVALID_TITLE" | "INVALID_PRICE" | "INVALID_CURRENCY" | "INVALID_CATEGORY" | "INVALID_AVAILABILITY" | "INVALID_STATUS" | "PRODUCT_NOT_FOUND" | "AMBIGUOUS_GTIN" | "REF_TAKEN" | "NOT_APPLIED" | "MALFORMED_BODY" | "VALIDATION_FAILED" | "DUPLICATE_GTIN" | "INVALID_CURSOR" | "PARTNER_REQUIRED" | "INVALID_API_KEY" | "INVALID_SIGNATURE" | "INSUFFICIENT_SCOPE" | "PARTNER_NOT_APPROVED" | "NOT_FOUND" | "STORE_REQUIRED" | "DATABASE_TIMEOUT" | "INSUFFICIENT_STOCK" | "NOT_ORDERABLE" | "INVALID_TRANSITION" | "WEBHOOK_DISABLED" | "LIMIT_REACHED" | "KEY_NOT_ACTIVE" | "KEY_NOT_REVOKED" | "KEY_ALREADY_ROLLED" | "OPERATION_NOT_FAILED" | "IDEMPOTENCY_KEY_REUSED" | "REQUEST_IN_PROGRESS" | "OPERATION_EXPIRED" | "BODY_TOO_LARGE" | "UNSUPPORTED_ENCODING" | "INTERNAL_ERROR" | "DATABASE_UNAVAILABLE" | "CATALOG_BUSY" | "NOT_CONFIGURED";
      message: string;
      details?: Array<Schemas["Fault"]>;
      request_id: string;
    };
  };
  Event: {
    id: string;
    type: "order.paid" | "order.status.updated" | "catalog.item.upserted" | "catalog.item.deleted" | "webhook.test";
    created_at: string;
    /** Rises with each of the partner's events. */
    sequence: number;
    /** The whole order or item. */
    data: Record<string, unknown>;
  };
  Fault: {
    index?: number;
    field: string;
    message: string;
  };
  IngestCreate: {
    gtin: string | number;
    old_gtin?: string | number | null;
    name: string;
    old_name?: string | null;
    description?: string | null;
    brand: string;
    category?: string | null;
    distributor?: string | null;
    image_url?: string | null;
    stock: number | string;
    price: number | string;
    sale_price: number | string;
  };
  IngestError: {
    status: number;
    success: false;
    error: string;
    details?: Array<Schemas["Fault"]>;
    request_id: string;
  };
  IngestOperation: {
    request_id: string;
    status: "queued" | "processing" | "completed" | "failed";
    total_chunks: number;
    completed_chunks: number;
    total_products: number;
    processed_products: number;
    failed_products: number;
    warnings: number;
    progress: number;
    start_time: number;
    last_update: number;
    end_time: number | null;
    error: string | null;
  };
  IngestPagination: {
    count: number;
    has_more: boolean;
    cursor: string | null;
  };
  IngestProblem: {
    /** The product's place in `products`, from 0. */
    index: number;
    /** The same, from 1. */
    row: number;
    gtin: string;
    severity: "error" | "warning";
    code: "INVALID_FIELD" | "MISSING_EXTERNAL_REF" | "INVALID_TITLE" | "INVALID_PRICE" | "INVALID_CURRENCY" | "INVALID_CATEGORY" | "INVALID_AVAILABILITY" | "INVALID_STATUS" | "PRODUCT_NOT_FOUND" | "AMBIGUOUS_GTIN" | "REF_TAKEN" | "NOT_APPLIED" | "INVALID_GTIN" | "OLD_GTIN_IN_USE" | "VALUE_ROUNDED" | "STALE_COUNT";
    field: string | null;
    message: string;
  };
  IngestProduct: {
    id: number;
    gtin: string | null;
    name: string;
    old_name: string | null;
    description: string | null;
    brand: string | null;
    category: string | null;
    image_url: string | null;
    distributor: string | null;
    price: number | null;
    sale_price: number | null;
    stock: number | null;
    provider: string;
    from_pharmacy_id: string;
  };
  IngestUpdate: {
    gtin: string | number;
    old_gtin?: string | number | null;
    name?: string | null;
    old_name?: string | null;
    description?: string | null;
    brand?: string | null;
    category?: string | null;
    distributor?: string | null;
    image_url?: string | null;
    stock?: number | string | null;
    price?: number | string | null;
    sale_price?: number | string | null;
  };
  IssuedKey: Schemas["Key"] & {
    secret: string;
  };
  Item: {
    store_id: string;
    external_ref: string;
    title: string;
    description: string | null;
    brand: string | null;
    gtin: string | null;
    category_key: string | null;
    category_label: string | null;
    image_url: string | null;
    currency: string;
    /** What a buyer pays. */
    price: string | null;
    compare_at_price: string | null;
    /** Only in a catalog in NGN. */
    price_naira?: number | null;
    /** Only in a catalog in NGN. */
    compare_at_price_naira?: number | null;
    discount_percent: number | null;
    availability: "in_stock" | "low_stock" | "out_of_stock" | "on_request" | "scheduled_only";
    status: "live" | "draft";
    stock_quantity: number | null;
    inventory_verified_at: string | null;
    inventory_verification_source: string | null;
  };
  ItemInput: {
    external_ref: string | number;
    title?: string;
    description?: string | null;
    brand?: string | null;
    gtin?: string | number | null;
    category_key?: string | number | null;
    category_label?: string;
    image_url?: string | null;
    currency?: string | null;
    price?: number | string | null;
    price_naira?: number | string | null;
    compare_at_price?: number | string | null;
    compare_at_price_naira?: number | string | null;
    discount_percent?: number | string | null;
    availability?: "in_stock" | "low_stock" | "out_of_stock" | "on_request" | "scheduled_only";
    status?: "live" | "draft";
    stock_quantity?: number | string | null;
    inventory_verified_at?: string | null;
    inventory_verification_source?: string | null;
  };
  ItemResults: {
    counts: Schemas["Counts"];
    items: Array<{
      external_ref: string | null;
      outcome: "created" | "updated" | "unchanged" | "stale" | "failed";
      error?: {
        code: "INVALID_FIELD" | "MISSING_EXTERNAL_REF" | "INVALID_TITLE" | "INVALID_PRICE" | "INVALID_CURRENCY" | "INVALID_CATEGORY" | "INVALID_AVAILABILITY" | "INVALID_STATUS" | "PRODUCT_NOT_FOUND" | "AMBIGUOUS_GTIN" | "REF_TAKEN" | "NOT_APPLIED" | "INVALID_GTIN" | "OLD_GTIN_IN_USE" | "VALUE_ROUNDED" | "STALE_COUNT";
        field: string | null;
        message: string;
      };
      warnings?: Array<{
        code: "INVALID_FIELD" | "MISSING_EXTERNAL_REF" | "INVALID_TITLE" | "INVALID_PRICE" | "INVALID_CURRENCY" | "INVALID_CATEGORY" | "INVALID_AVAILABILITY" | "INVALID_STATUS" | "PRODUCT_NOT_FOUND" | "AMBIGUOUS_GTIN" | "REF_TAKEN" | "NOT_APPLIED" | "INVALID_GTIN" | "OLD_GTIN_IN_USE" | "VALUE_ROUNDED" | "STALE_COUNT";
        field: string | null;
        message: string;
      }>;
    }>;
  };
  Key: {
    id: string;
    label: string;
    kind: "bearer" | "signing";
    status: "active" | "expired" | "revoked";
    scopes: Array<string>;
    store_id: string | null;
    machine_id: string;
    require_timestamp: boolean;
    rolled_from: string | null;
    created_at: string;
    expires_at: string | null;
    revoked_at: string | null;
    last_used_at: string | null;
  };
  NearbyItem: {
    partner_id: string;
    trading_name: string;
    store_id: string;
    store_name: string;
    city: string | null;
    state_region: string | null;
    country_name: string | null;
    distance_km: number;
    delivery_estimate_minutes: number;
    rating: Schemas["Rating"];
    logo_url: string | null;
    background_url: string | null;
    buy_now_url: string | null;
    app_url: string | null;
    verified_inventory: {
      /** The count, less what open orders hold. */
      quantity: number | null;
      last_snap_at: string | null;
      source: string | null;
    };
    item: Schemas["Item"];
  };
  Operation: {
    id: string;
    store_id: string;
    source: "ingest" | "connect";
    mode: "upsert" | "update";
    status: "queued" | "processing" | "completed" | "completed_with_errors" | "failed";
    counts: Schemas["Counts"];
    warnings: number;
    progress: number;
    retries: number;
    created_at: string;
    started_at: string | null;
    ended_at: string | null;
  };
  Order: {
    id: string;
    partner_id: string;
    store_id: string;
    status: "pending" | "paid" | "accepted" | "ready" | "dispatched" | "delivered" | "cancelled";
    currency: string;
    lines: Array<{
      ref: string;
      name: string;
      gtin: string | null;
      quantity: number;
      unit_price: string;
      total: string;
    }>;
    subtotal: string;
    service_fee: string;
    total: string;
    customer: {
      name?: string;
      phone?: string;
      email?: string;
      address?: string;
    } | null;
    note: string | null;
    payment_reference: string | null;
    cancel_reason: string | null;
    created_at: string;
    updated_at: string;
    paid_at: string | null;
    /** When a pending order is cancelled. */
    expires_at: string | null;
  };
  Partner: {
    id: string;
    slug: string;
    name: string;
    currency: string;
    status: "pending" | "approved" | "suspended";
    created_at: string;
  };
  Problem: {
    row: number;
    ref: string;
    severity: "error" | "warning";
    code: "INVALID_FIELD" | "MISSING_EXTERNAL_REF" | "INVALID_TITLE" | "INVALID_PRICE" | "INVALID_CURRENCY" | "INVALID_CATEGORY" | "INVALID_AVAILABILITY" | "INVALID_STATUS" | "PRODUCT_NOT_FOUND" | "AMBIGUOUS_GTIN" | "REF_TAKEN" | "NOT_APPLIED" | "INVALID_GTIN" | "OLD_GTIN_IN_USE" | "VALUE_ROUNDED" | "STALE_COUNT";
    field: string | null;
    message: string;
  };
  Product: {
    id: number;
    ref: string;
    parent_ref: string | null;
    gtin: string | null;
    name: string;
    previous_name: string | null;
    description: string | null;
    brand: string | null;
    category: string | null;
    category_key: string | null;
    distributor: string | null;
    image_url: string | null;
    status: "live" | "draft";
    availability: "in_stock" | "low_stock" | "out_of_stock" | "on_request" | "scheduled_only" | null;
    price: string | null;
    sale_price: string | null;
    compare_at_price: string | null;
    discount_percent: number | null;
    stock: number | null;
    stock_source: string | null;
    stock_counted_at: string | null;
    stock_verified_at: string | null;
    currency: string;
    reserved: number;
    created_at: string;
    updated_at: string;
  };
  Rating: {
    average: number;
    count: number;
  } | null;
  Store: {
    id: string;
    catalog_id: string;
    currency: string;
    /** Your own id for the store. */
    ref: string;
    name: string;
    lat: number | null;
    lng: number | null;
    /** Never shown to buyers. */
    address: string | null;
    city: string | null;
    state_region: string | null;
    country_name: string | null;
    preparation_minutes: number;
    rating: Schemas["Rating"];
    logo_url: string | null;
    background_url: string | null;
    /** May hold {store_id}, {partner_id}, {external_ref} and {gtin}. */
    buy_now_url: string | null;
    /** May hold {store_id}, {partner_id}, {external_ref} and {gtin}. */
    app_url: string | null;
    created_at: string;
  };
  Webhook: {
    id: string;
    url: string;
    description: string | null;
    events: Array<string>;
    store_id: string | null;
    enabled: boolean;
    disabled_reason: "manual" | "gone" | "failing" | null;
    failing_since: string | null;
    /** Until when the previous secret signs too. */
    overlap_ends_at: string | null;
    created_at: string;
  };
  WebhookWithSecret: Schemas["Webhook"] & {
    secret: string;
  };
}

export interface Routes {
  /** Remove an item from this store, whatever its stock */
  "DELETE /connect/v1/catalog/items": {
    params: [];
    query: {
      /** Needed if the key reaches several stores. */
      store_id?: string;
      external_ref?: string | number;
    };
    body: {
      external_ref?: string | number | null;
    };
    reply: {
      data: {
        external_ref: string;
        deleted: true;
      };
    };
  };
  /** List the store's items */
  "GET /connect/v1/catalog/items": {
    params: [];
    query: {
      limit?: number;
      cursor?: string;
      /** Needed if the key reaches several stores. */
      store_id?: string;
      external_ref?: string;
      status?: "live" | "draft";
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Item"]>;
      next_cursor: string | null;
    };
  };
  /** Create or update up to 25,000 items */
  "POST /connect/v1/catalog/items": {
    params: [];
    query: {
      /** Needed if the key reaches several stores. */
      store_id?: string;
    };
    body: {
      items: Array<Schemas["ItemInput"]>;
    } | Schemas["ItemInput"];
    reply: {
      data: Schemas["ItemResults"];
    } | {
      data: Schemas["Operation"];
    };
  };
  /** Check that the service and its database answer */
  "GET /health": {
    params: [];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      status: number;
      success: true;
      elapsed_ms: number;
      message: "healthy";
    };
  };
  /** Find what is in stock around a point, at any partner, nearest first */
  "GET /inventory/nearby": {
    params: [];
    query: {
      limit?: number;
      cursor?: string;
      lat: number;
      lng: number;
      radius_km?: number;
      /** Words, or a barcode in any spelling. */
      product?: string;
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["NearbyItem"]>;
      next_cursor: string | null;
    };
  };
  /** List this key's submissions, newest first */
  "GET /operations/machine": {
    params: [];
    query: {
      limit?: number;
    };
    body: Record<string, never>;
    reply: {
      status: number;
      success: true;
      elapsed_ms: number;
      request_id: string;
      data: {
        machine_id: string;
        operations: Array<Schemas["IngestOperation"]>;
        total: number;
        limit: number;
      };
    };
  };
  /** List the products that failed, or the warnings */
  "GET /operations/{requestId}/errors": {
    params: [requestId: string];
    query: {
      severity?: "error" | "warning";
      cursor?: string;
    };
    body: Record<string, never>;
    reply: {
      status: number;
      success: true;
      elapsed_ms: number;
      request_id: string;
      data: Array<Schemas["IngestProblem"]>;
      pagination: Schemas["IngestPagination"];
    };
  };
  /** Run a failed submission's failed products again */
  "POST /operations/{requestId}/retry": {
    params: [requestId: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      status: number;
      success: true;
      elapsed_ms: number;
      request_id: string;
      data: {
        message: string;
        request_id: string;
        failed_chunks_retried: number;
        retry_attempt: number;
      };
    };
  };
  /** Check a submission's progress */
  "GET /operations/{requestId}/status": {
    params: [requestId: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      status: number;
      success: true;
      elapsed_ms: number;
      request_id: string;
      data: Schemas["IngestOperation"];
    };
  };
  /** Read a store's catalog, 1,000 products a page */
  "GET /products": {
    params: [];
    query: {
      pharmacy_id: string;
      gtin?: string;
      skip?: number | null;
      cursor?: string;
    };
    body: Record<string, never>;
    reply: {
      status: number;
      success: true;
      elapsed_ms: number;
      request_id: string;
      data: Array<Schemas["IngestProduct"]>;
      pagination: Schemas["IngestPagination"];
    };
  };
  /** Submit up to 25,000 products */
  "POST /products": {
    params: [];
    query: Record<string, never>;
    body: {
      /** The store's `ref`. */
      pharmacy_id: string;
      /** The store's `id`. */
      medaki_pharmacy_id: string;
      action: "create";
      products: Array<Schemas["IngestCreate"]>;
    } | {
      /** The store's `ref`. */
      pharmacy_id: string;
      /** The store's `id`. */
      medaki_pharmacy_id: string;
      action: "update";
      products: Array<Schemas["IngestUpdate"]>;
    };
    reply: {
      status: number;
      success: true;
      elapsed_ms: number;
      request_id: string;
      data: {
        message: string;
        request_id: string;
        requestId: string;
        total_products: number;
        chunks: number;
        status_url: string;
      };
    };
  };
  /** List the events that this key may read, oldest first */
  "GET /v1/events": {
    params: [];
    query: {
      limit?: number;
      cursor?: string;
      /** The last `sequence` you have seen. */
      after?: number | null;
      type?: "order.paid" | "order.status.updated" | "catalog.item.upserted" | "catalog.item.deleted" | "webhook.test";
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Event"]>;
      next_cursor: string | null;
    };
  };
  /** Read an event */
  "GET /v1/events/{id}": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Event"];
    };
  };
  /** List keys, newest first */
  "GET /v1/keys": {
    params: [];
    query: {
      limit?: number;
      cursor?: string;
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Key"]>;
      next_cursor: string | null;
    };
  };
  /** Create a key */
  "POST /v1/keys": {
    params: [];
    query: Record<string, never>;
    body: {
      label: string;
      kind: "bearer" | "signing";
      scopes?: Array<"catalog:read" | "catalog:write" | "orders:read" | "orders:write" | "inventory:read" | "keys:manage" | "stores:manage" | "users:manage" | "webhooks:manage" | "orders:place">;
      store_id?: string | null;
      expires_at?: string | null;
      require_timestamp?: boolean;
    };
    reply: {
      data: Schemas["IssuedKey"];
    };
  };
  /** Delete a revoked key */
  "DELETE /v1/keys/{id}": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Key"];
    };
  };
  /** Read a key */
  "GET /v1/keys/{id}": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Key"];
    };
  };
  /** Revoke a key, from its next request on */
  "POST /v1/keys/{id}/revoke": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Key"];
    };
  };
  /** Issue a successor; the old key works until the overlap ends */
  "POST /v1/keys/{id}/roll": {
    params: [id: string];
    query: Record<string, never>;
    body: {
      overlap_seconds?: number;
      expires_at?: string | null;
    };
    reply: {
      data: Schemas["IssuedKey"];
    };
  };
  /** List operations, newest first */
  "GET /v1/operations": {
    params: [];
    query: {
      limit?: number;
      cursor?: string;
      store_id?: string;
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Operation"]>;
      next_cursor: string | null;
    };
  };
  /** Read an operation, or wait for it */
  "GET /v1/operations/{id}": {
    params: [id: string];
    query: {
      /** Hold the reply until the operation ends, for this many seconds or 60, whichever is less. */
      wait?: number | null;
    };
    body: Record<string, never>;
    reply: {
      data: Schemas["Operation"];
    };
  };
  /** List an operation's failures and warnings, by row */
  "GET /v1/operations/{id}/items": {
    params: [id: string];
    query: {
      limit?: number;
      cursor?: string;
      severity?: "error" | "warning";
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Problem"]>;
      next_cursor: string | null;
    };
  };
  /** Run an operation's failed items again */
  "POST /v1/operations/{id}/retry": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Operation"];
    };
  };
  /** List orders, newest first */
  "GET /v1/orders": {
    params: [];
    query: {
      limit?: number;
      cursor?: string;
      store_id?: string;
      status?: "pending" | "paid" | "accepted" | "ready" | "dispatched" | "delivered" | "cancelled";
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Order"]>;
      next_cursor: string | null;
    };
  };
  /** Place an order, which reserves every line or none */
  "POST /v1/orders": {
    params: [];
    query: Record<string, never>;
    body: {
      store_id: string;
      lines: Array<{
        ref: string;
        quantity: number | string;
      }>;
      customer?: {
        name?: string;
        phone?: string;
        email?: string;
        address?: string;
      };
      note?: string;
    };
    reply: {
      data: Schemas["Order"];
    };
  };
  /** Read an order */
  "GET /v1/orders/{id}": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Order"];
    };
  };
  /** Advance or cancel an order */
  "PATCH /v1/orders/{id}": {
    params: [id: string];
    query: Record<string, never>;
    body: {
      status: "pending" | "paid" | "accepted" | "ready" | "dispatched" | "delivered" | "cancelled";
      /** Kept with a cancellation. */
      reason?: string;
    };
    reply: {
      data: Schemas["Order"];
    };
  };
  /** Record that the marketplace has taken payment */
  "POST /v1/orders/{id}/pay": {
    params: [id: string];
    query: Record<string, never>;
    body: {
      /** The payment's id at whoever took it. */
      reference?: string;
    };
    reply: {
      data: Schemas["Order"];
    };
  };
  /** List partners, newest first */
  "GET /v1/partners": {
    params: [];
    query: {
      limit?: number;
      cursor?: string;
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Partner"]>;
      next_cursor: string | null;
    };
  };
  /** Create a partner */
  "POST /v1/partners": {
    params: [];
    query: Record<string, never>;
    body: {
      name: string;
      currency: string;
      approved?: boolean;
    };
    reply: {
      data: Schemas["Partner"];
    };
  };
  /** Read a partner */
  "GET /v1/partners/{id}": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Partner"];
    };
  };
  /** Approve a partner, or lift its suspension */
  "POST /v1/partners/{id}/approve": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Partner"];
    };
  };
  /** Suspend a partner, which stops all its keys */
  "POST /v1/partners/{id}/suspend": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Partner"];
    };
  };
  /** List stores, newest first */
  "GET /v1/stores": {
    params: [];
    query: {
      limit?: number;
      cursor?: string;
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Store"]>;
      next_cursor: string | null;
    };
  };
  /** Create a store */
  "POST /v1/stores": {
    params: [];
    query: Record<string, never>;
    body: {
      /** Your own id for the store. */
      ref: string;
      name: string;
      lat?: number | null;
      lng?: number | null;
      /** Never shown to buyers. */
      address?: string | null;
      city?: string | null;
      state_region?: string | null;
      country_name?: string | null;
      preparation_minutes?: number;
      rating?: Schemas["Rating"];
      logo_url?: string | null;
      background_url?: string | null;
      /** May hold {store_id}, {partner_id}, {external_ref} and {gtin}. */
      buy_now_url?: string | null;
      /** May hold {store_id}, {partner_id}, {external_ref} and {gtin}. */
      app_url?: string | null;
      /** Share this catalog's products. */
      catalog_id?: string;
      /** The partner's, if left out. */
      currency?: string;
    };
    reply: {
      data: Schemas["Store"];
    };
  };
  /** Read a store */
  "GET /v1/stores/{store}": {
    params: [store: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Store"];
    };
  };
  /** Change a store's ref, name or location */
  "PATCH /v1/stores/{store}": {
    params: [store: string];
    query: Record<string, never>;
    body: {
      /** Your own id for the store. */
      ref?: string;
      name?: string;
      lat?: number | null;
      lng?: number | null;
      /** Never shown to buyers. */
      address?: string | null;
      city?: string | null;
      state_region?: string | null;
      country_name?: string | null;
      preparation_minutes?: number;
      rating?: Schemas["Rating"];
      logo_url?: string | null;
      background_url?: string | null;
      /** May hold {store_id}, {partner_id}, {external_ref} and {gtin}. */
      buy_now_url?: string | null;
      /** May hold {store_id}, {partner_id}, {external_ref} and {gtin}. */
      app_url?: string | null;
    };
    reply: {
      data: Schemas["Store"];
    };
  };
  /** List a store's products, each merged with its listing */
  "GET /v1/stores/{store}/products": {
    params: [store: string];
    query: {
      limit?: number;
      cursor?: string;
      /** A barcode, in any spelling. */
      gtin?: string;
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Product"]>;
      next_cursor: string | null;
    };
  };
  /** Read one product */
  "GET /v1/stores/{store}/products/{ref}": {
    params: [store: string, ref: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Product"];
    };
  };
  /** List webhooks, newest first */
  "GET /v1/webhooks": {
    params: [];
    query: {
      limit?: number;
      cursor?: string;
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Webhook"]>;
      next_cursor: string | null;
    };
  };
  /** Add a webhook */
  "POST /v1/webhooks": {
    params: [];
    query: Record<string, never>;
    body: {
      url: string;
      events: Array<"order.paid" | "order.status.updated" | "catalog.item.upserted" | "catalog.item.deleted" | "order.*" | "catalog.*" | "*">;
      description?: string | null;
      /** Take only this store's events. */
      store_id?: string | null;
    };
    reply: {
      data: Schemas["WebhookWithSecret"];
    };
  };
  /** Delete a webhook and its delivery log */
  "DELETE /v1/webhooks/{id}": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Webhook"];
    };
  };
  /** Read a webhook */
  "GET /v1/webhooks/{id}": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: Schemas["Webhook"];
    };
  };
  /** Change, disable or enable a webhook */
  "PATCH /v1/webhooks/{id}": {
    params: [id: string];
    query: Record<string, never>;
    body: {
      url?: string;
      events?: Array<"order.paid" | "order.status.updated" | "catalog.item.upserted" | "catalog.item.deleted" | "order.*" | "catalog.*" | "*">;
      description?: string | null;
      enabled?: boolean;
    };
    reply: {
      data: Schemas["Webhook"];
    };
  };
  /** List a webhook's deliveries and their attempts, newest first */
  "GET /v1/webhooks/{id}/deliveries": {
    params: [id: string];
    query: {
      limit?: number;
      cursor?: string;
      status?: "pending" | "delivered" | "failed";
    };
    body: Record<string, never>;
    reply: {
      data: Array<Schemas["Delivery"]>;
      next_cursor: string | null;
    };
  };
  /** Send one event again, or all since a time, under the same ids */
  "POST /v1/webhooks/{id}/replay": {
    params: [id: string];
    query: Record<string, never>;
    body: {
      event_id: string;
    } | {
      since: string;
    };
    reply: {
      data: {
        events: number;
      };
    };
  };
  /** Issue a new secret; both sign until the overlap ends */
  "POST /v1/webhooks/{id}/rotate": {
    params: [id: string];
    query: Record<string, never>;
    body: {
      overlap_seconds?: number;
    };
    reply: {
      data: Schemas["WebhookWithSecret"];
    };
  };
  /** Send this webhook a `webhook.test` event */
  "POST /v1/webhooks/{id}/test": {
    params: [id: string];
    query: Record<string, never>;
    body: Record<string, never>;
    reply: {
      data: {
        event_id: string;
      };
    };
  };
}
