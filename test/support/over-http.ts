// Stands in for `cloudflare:workers` in Node, so that the calls of http.ts go to `npm start`.
import { inject } from "vitest";

const server = inject("server");

export const env = { ADMIN_TOKEN: server.adminToken };

export const exports = {
  default: {
    fetch: (url, init) => fetch(server.url + url.slice(new URL(url).origin.length), init),
  },
};
