/** @jsxRuntime automatic @jsxImportSource hono/jsx */

import { FIELDS } from "../../../catalog/model/fields.ts";
import { shapeOf } from "../../../catalog/model/shapes.ts";
import { fullName, presentProduct } from "../../../catalog/wire/document.ts";
import { productInputSchema } from "../../../catalog/wire/input.ts";
import { patchProduct } from "../../../products/edit.ts";
import { checked } from "../../request/sent.ts";
import { productUrl } from "../../request/urls.ts";
import { Checks, choicesOf, Field, Form, Row, Select, Shown, TextArea } from "../../ui/forms.tsx";
import { Pages } from "../../ui/routes.tsx";
import { productIn } from "./product.tsx";

export const productInventory = new Pages();

const PLAIN = ["type", "unit", "low_stock_threshold", "safety_stock", "recipe_yield", "deducts"];

const FLAGS: [string, string][] = [
  ["perishable", "Perishable: each receipt is a lot"],
  ["allow_backorders", "Take orders beyond the stock"],
];

/** Lines such as `flour: 0.25 / 0.2`. A name may hold a colon itself. */
function linesIn(text: string | null): string[][] {
  const lines = (text ?? "").split("\n").filter((line) => line.trim());
  return lines.map((line) =>
    (/^(.*):([^/]*)(?:\/(.*))?$/.exec(line.trim())?.slice(1) ?? [line]).map((part) => part?.trim()),
  );
}

productInventory.form(
  "/products/inventory",
  "catalog:write",
  async (c) => {
    const { store, product } = await productIn(c);
    const shown: Record<string, unknown> = presentProduct(product, store);
    const text = (name: string): string => String(shown[name] ?? "");
    const recipe = shapeOf(product, "recipe")?.map(
      ({ ref, gross, net }) => `${ref}: ${[gross, net ?? []].flat().join(" / ")}`,
    );
    const packages = shapeOf(product, "packages")?.map(
      ({ name, quantity }) => `${name}: ${quantity}`,
    );
    const flags = FLAGS.map(([name]) => name).filter((name) => shown[name]);
    const began = {
      ...Object.fromEntries(PLAIN.map((name) => [name, text(name)])),
      flags,
      packages: packages?.join("\n"),
      recipe: recipe?.join("\n"),
    };
    return {
      title: `Stock settings of ${fullName(product)}`,
      body: (
        <Form submit="Save" cancel={productUrl(store.id, product.ref)}>
          <Row>
            <Select
              name="type"
              label="Type"
              value={product.type}
              choices={choicesOf(FIELDS.type.column.enumValues)}
            />
            <Field name="unit" label="Base unit" value={product.unit} hint="Such as kg." />
            <Field
              name="low_stock_threshold"
              label="Low at or below"
              type="decimal"
              value={text("low_stock_threshold")}
            />
            <Field
              name="safety_stock"
              label="Keep from buyers"
              type="decimal"
              value={text("safety_stock")}
            />
          </Row>
          <Checks name="flags" label="Stock" choices={FLAGS} values={flags} />
          <TextArea
            name="packages"
            label="Packages"
            value={packages?.join("\n")}
            hint="One a line, with the base units that it holds, as in Crate: 12."
          />
          <TextArea
            name="recipe"
            label="Recipe"
            value={recipe?.join("\n")}
            hint="One ingredient's ref a line, with its gross amount and any net, as in flour: 0.25 / 0.2."
          />
          <Row>
            <Field
              name="recipe_yield"
              label="The recipe makes"
              type="decimal"
              value={text("recipe_yield")}
              hint="Blank for one unit."
            />
            <Select
              name="deducts"
              label="A sale deducts"
              value={product.deducts}
              choices={[
                ["", "Its ingredients, if any"],
                ["self", "Itself"],
                ["ingredients", "Only ingredients"],
                ["nothing", "Nothing"],
              ]}
            />
          </Row>
          <Shown of={began} />
        </Form>
      ),
    };
  },
  async (c, sent) => {
    const { store, product } = await productIn(c);
    const { flags, ...fields } = sent.edited({
      ...sent.pick(PLAIN, null),
      flags: Object.fromEntries(FLAGS.map(([name]) => [name, sent.has("flags", name)])),
      packages: linesIn(sent.get("packages")).map(([name, quantity]) => ({ name, quantity })),
      recipe: linesIn(sent.get("recipe")).map(([ref, gross, net]) => ({ ref, gross, net })),
    });
    const input = checked(productInputSchema, { ...fields, ...flags });
    await patchProduct({ actor: c.var.actor, store, token: undefined }, product.ref, input);
    return { to: productUrl(store.id, product.ref), notice: "The settings are saved." };
  },
);
