/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import { createRouter } from "../http/context.ts";
import { assetUrl } from "./assets/index.ts";
import { POLICY, securityHeaders } from "./request/security.ts";
import { url } from "./request/urls.ts";
import { Document, Html } from "./ui/layout.tsx";
import { LinkButton } from "./ui/parts.tsx";
import { render } from "./ui/routes.tsx";

export const publicPages = createRouter();

publicPages.get("/", (c) => {
  for (const [name, value] of Object.entries(securityHeaders())) c.header(name, value);
  const view = {
    title: "Every shelf, in step",
    lead: "Shelfwire takes catalogs, prices and stock from points of sale, and sends signed orders back.",
    body: (
      <div class="actions">
        <LinkButton to={url("")} kind="primary">
          Open the dashboard
        </LinkButton>
        <LinkButton to="/docs">Read the API reference</LinkButton>
      </div>
    ),
  };
  return render(c, <Document view={view} />);
});

/** The viewer styles its elements inline. It shows only our own document. */
const VIEWER_POLICY = {
  ...POLICY,
  "style-src": "'self' 'unsafe-inline'",
  "img-src": "'self' data:",
};

publicPages.get("/docs", (c) => {
  for (const [name, value] of Object.entries(securityHeaders(VIEWER_POLICY))) c.header(name, value);
  return render(
    c,
    <Html
      title="API reference"
      head={
        <>
          <script type="module" src={assetUrl("viewer.js")} />
          <script type="module" src={assetUrl("reference.js")} />
        </>
      }
    >
      <body class="reference">
        <rapi-doc
          spec-url="/openapi.json"
          render-style="focused"
          show-header="false"
          allow-try="false"
          allow-authentication="false"
          color-scheme="system"
          nav-item-overflow="wrap"
          allow-server-selection="false"
          allow-spec-url-load="false"
          allow-spec-file-load="false"
          show-method-in-nav-bar="as-colored-text"
          schema-style="table"
          theme="indigo"
        />
        <noscript>
          <a href="/openapi.json">The OpenAPI document</a>
        </noscript>
      </body>
    </Html>,
  );
});
