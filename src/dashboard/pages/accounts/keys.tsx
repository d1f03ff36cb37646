/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { holds } from "../../../access/actor.ts";
import { POS_SCOPES, SCOPES } from "../../../access/scopes.ts";
import {
  type ApiKey,
  createKey,
  deleteKey,
  getKey,
  type IssuedKey,
  keyStatus,
  listKeys,
  revokeKey,
  rollKey,
} from "../../../accounts/keys.ts";
import { newKeySchema } from "../../../api/v1/accounts/keys.ts";
import { camelKeys } from "../../../core/casing.ts";
import type { Store } from "../../../stores/store.ts";
import { checked } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Checks, Field, Form, Select } from "../../ui/forms.tsx";
import { OverlapSelect, overlapIn } from "../../ui/overlap.tsx";
import { Badge, Code, Facts, LinkButton, Notice, Time, wordsOf } from "../../ui/parts.tsx";
import { type Done, idIn, Pages, pageAsked } from "../../ui/routes.tsx";
import { usePage } from "../../ui/state.ts";
import { StoreSelect, Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { snippetFor } from "./key-snippets.ts";

export const keys = new Pages();

const NEEDS = "keys:manage";

function shownOnce({ key, secret }: IssuedKey): Done {
  return { to: url(`/keys/${key.id}`), secret };
}

keys.page("/keys", NEEDS, async (c) => {
  const [{ items, nextCursor }, stores] = await Promise.all([
    listKeys(c.var.actor, pageAsked(c)),
    Stores.of(c),
  ]);
  const rows = items.map((key) => [
    <Entry to={url(`/keys/${key.id}`)} name={key.label} below={key.id} />,
    <Badge state={keyStatus(key)} />,
    wordsOf(key.kind),
    stores.nameOf(key.storeId),
    <Time at={key.lastUsedAt} />,
  ]);
  return {
    title: "Keys",
    lead: "Give each POS or integration a key of its own, so that one can be revoked alone.",
    actions: (
      <LinkButton to={url("/keys/new")} kind="primary">
        Create a key
      </LinkButton>
    ),
    body: (
      <>
        <Table
          heads={["Key", "Status", "Kind", "Store", "Last used"]}
          rows={rows}
          empty="No keys yet. Create one to connect a POS."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

keys.form(
  "/keys/new",
  NEEDS,
  async (c) => ({
    title: "Create a key",
    body: (
      <Form submit="Create key" cancel={url("/keys")}>
        <Field
          name="label"
          label="Label"
          hint="Who will hold it, such as the POS vendor."
          required
        />
        <Select
          name="kind"
          label="Kind"
          choices={[
            ["bearer", "Bearer, for Connect and /v1"],
            ["signing", "Signing, for the ingest API"],
          ]}
        />
        <StoreSelect name="store_id" stores={await Stores.of(c)} any="All stores" />
        <Checks
          name="scopes"
          label="Scopes"
          values={POS_SCOPES}
          choices={SCOPES.filter((scope) => holds(c.var.actor, scope)).map((scope) => [
            scope,
            scope,
          ])}
          hint="A POS needs no more than those that are ticked at first."
        />
      </Form>
    ),
  }),
  async (c, sent) => {
    const input = checked(newKeySchema, {
      ...sent.pick(["label", "kind", "store_id"]),
      scopes: sent.getAll("scopes"),
    });
    return shownOnce(await createKey(c.var.actor, camelKeys(input)));
  },
);

function NewSecret({
  apiKey,
  store,
}: {
  apiKey: ApiKey;
  store: Store | undefined;
}): JSX.Element | null {
  const { flash, url } = usePage();
  if (!flash.secret) return null;
  const snippet = snippetFor(new URL(url).origin, { key: apiKey, secret: flash.secret }, store);
  return (
    <>
      <Notice tone="warn">
        Copy the secret now: it is not shown again. Keep it on a server, never in an app or a chat.
      </Notice>
      <Code label="Secret" text={flash.secret} copy />
      {snippet ? (
        <Code label="Try it in a terminal" text={snippet} copy />
      ) : (
        <p class="quiet">
          With these scopes, this kind of key can read nothing, so there is no command to try.
        </p>
      )}
    </>
  );
}

keys.page("/keys/:id", NEEDS, async (c) => {
  const [key, stores] = await Promise.all([getKey(c.var.actor, idIn(c)), Stores.of(c)]);
  const status = keyStatus(key);
  const at = (step: string): string => url(`/keys/${key.id}/${step}`);
  return {
    title: key.label,
    actions: (
      <>
        {status === "active" && <LinkButton to={at("roll")}>Roll</LinkButton>}
        {status === "revoked" ? (
          <LinkButton to={at("delete")}>Delete</LinkButton>
        ) : (
          <LinkButton to={at("revoke")}>Revoke</LinkButton>
        )}
      </>
    ),
    body: (
      <>
        <NewSecret
          apiKey={key}
          store={stores.all.find(({ id }) => id === key.storeId) ?? stores.current}
        />
        <Facts
          of={{
            Status: <Badge state={status} />,
            Id: <code>{key.id}</code>,
            Kind: wordsOf(key.kind),
            Store: stores.nameOf(key.storeId),
            Created: <Time at={key.createdAt} />,
            "Last used": <Time at={key.lastUsedAt} />,
            Expires: <Time at={key.expiresAt} />,
            Scopes: key.scopes.join(", "),
          }}
        />
      </>
    ),
  };
});

keys.confirmed(
  "/keys/:id/roll",
  NEEDS,
  async (c) => ({
    title: `Roll ${(await getKey(c.var.actor, idIn(c))).label}?`,
    consequence: "You get a new key with the same rights, and this one expires.",
    more: <OverlapSelect label="The old key keeps working for" />,
    button: "Roll key",
    back: url(`/keys/${idIn(c)}`),
  }),
  async (c, sent) => shownOnce(await rollKey(c.var.actor, idIn(c), { overlap: overlapIn(sent) })),
);

for (const [step, act, consequence, notice] of [
  [
    "revoke",
    revokeKey,
    "Whatever uses it is refused from its next request on. This cannot be undone.",
    "The key is revoked.",
  ],
  [
    "delete",
    deleteKey,
    "It leaves the list. The audit log keeps what it did.",
    "The key is deleted.",
  ],
] as const) {
  keys.confirmed(
    `/keys/:id/${step}`,
    NEEDS,
    async (c) => ({
      title: `${wordsOf(step)} ${(await getKey(c.var.actor, idIn(c))).label}?`,
      consequence,
      button: `${wordsOf(step)} key`,
      back: url(`/keys/${idIn(c)}`),
    }),
    async (c) => {
      await act(c.var.actor, idIn(c));
      return { to: url("/keys"), notice };
    },
  );
}
