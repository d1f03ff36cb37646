/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import type { HttpContext } from "../../http/context.ts";
import type { Store } from "../../stores/store.ts";
import { getStore, listStores } from "../../stores/stores.ts";
import { url } from "../request/urls.ts";
import { Select } from "./forms.tsx";
import type { View } from "./layout.tsx";
import { LinkButton } from "./parts.tsx";

const MAX_CHOICES = 1000;

/** The partner's stores, for choosing among them and for their names. */
export class Stores {
  readonly all: Store[];
  /** The one in the query, or else the first that was made. */
  readonly current: Store | undefined;

  private constructor(all: Store[], current: Store | undefined) {
    this.all = all;
    this.current = current;
  }

  static async of(c: HttpContext): Promise<Stores> {
    const all = (await listStores(c.var.actor, { limit: MAX_CHOICES })).items.reverse();
    const asked = c.req.query("store");
    if (!asked) return new Stores(all, all[0]);
    const known = all.find(({ id }) => id === asked);
    const current = known ?? (await getStore(c.var.actor, asked));
    return new Stores(known ? all : [...all, current], current);
  }

  nameOf(id: string | null): string {
    return id === null ? "All stores" : (this.all.find((store) => store.id === id)?.name ?? id);
  }
}

/** With `any`, no store need be chosen, and that is what the first choice says. */
export function StoreSelect({
  stores,
  name = "store",
  value,
  any,
}: {
  stores: Stores;
  name?: string;
  value?: string | undefined;
  any?: string;
}): JSX.Element {
  const choices = stores.all.map(({ id, name }): [string, string] => [id, name]);
  return (
    <Select
      name={name}
      label="Store"
      value={value}
      choices={any ? [["", any], ...choices] : choices}
    />
  );
}

export function withoutStore(title: string): View {
  const body = (
    <p class="empty">
      Products belong to a store, and there is none yet.
      <LinkButton to={url("/stores/new")} needs="stores:manage" kind="primary">
        Create a store
      </LinkButton>
    </p>
  );
  return { title, body };
}
