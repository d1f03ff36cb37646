import { createRouter } from "../../http/context.ts";
import { noSuchRoute } from "../../http/errors.ts";
import { replyWithIngestError } from "./envelope.ts";
import { health } from "./health.ts";
import { operations } from "./operations.ts";
import { products } from "./products.ts";

export const ingest = createRouter();

ingest.route("/", health).route("/", products).route("/", operations);
for (const root of ["health", "products", "operations"]) ingest.all(`/${root}/*`, noSuchRoute);
ingest.onError(replyWithIngestError);
