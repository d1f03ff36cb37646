import { createRouter } from "../../http/context.ts";
import { keys } from "./keys.ts";
import { operations } from "./operations.ts";
import { partners } from "./partners.ts";
import { products } from "./products.ts";
import { stores } from "./stores.ts";

export const v1 = createRouter();

for (const routes of [partners, stores, keys, products, operations]) v1.route("/", routes);
