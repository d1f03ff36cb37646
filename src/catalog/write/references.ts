import type { Flaw, ProductChange, Warning, Write } from "../change.ts";
import { PIZZA_GROUP_TYPES } from "../definitions/kinds.ts";
import { misfit } from "../definitions/rules.ts";
import { shapeOf } from "../shapes.ts";
import { foreseen } from "./family.ts";
import type { Draft, Shelf } from "./shelf.ts";

// The rules for what a product refers to by name.

const CHOICE_FIELDS = ["modifierGroups", "template"] as const;

function undefinedName(field: string, name: string): Flaw {
  return { code: "UNDEFINED_NAME", field, message: `${field} names ${name}, which is not defined` };
}

function propertyFlaws(shelf: Shelf, { values }: ProductChange, draft: Draft | undefined): Flaw[] {
  if (!values.properties || values.properties === draft?.product.values.properties) return [];
  return Object.entries(shapeOf(values, "properties") ?? {}).flatMap(([name, value]): Flaw[] => {
    if (value === null) return [];
    const property = shelf.definition("property", name);
    if (!property) return [undefinedName("properties", name)];
    const wanted = misfit(property, value);
    const field = `properties.${name}`;
    return wanted ? [{ code: "INVALID_FIELD", field, message: `${field} must be ${wanted}` }] : [];
  });
}

function choiceFlaws(
  shelf: Shelf,
  write: Write,
  change: ProductChange,
  draft: Draft | undefined,
): Flaw[] {
  const next = foreseen(CHOICE_FIELDS, change, draft, write.sequence);
  if (!next) return [];
  const names = shapeOf(next, "modifierGroups") ?? [];
  const groups = names.map((name) => shelf.definition("modifier_group", name));
  const unknown = names.filter((_, index) => !groups[index]);
  if (unknown.length > 0) return unknown.map((name) => undefinedName("modifier_groups", name));
  const lacking = PIZZA_GROUP_TYPES.filter((type) => !groups.some((group) => group?.type === type));
  if (next.template !== "pizza" || lacking.length === 0) return [];
  const message = `modifier_groups of a pizza must include a group of each type: ${lacking.join(", ")}`;
  return [{ code: "INVALID_FIELD", field: "modifier_groups", message }];
}

export function referenceFlaw(
  shelf: Shelf,
  write: Write,
  change: ProductChange,
  draft: Draft | undefined,
): Flaw | undefined {
  const { properties, modifierGroups, template } = change.values;
  if (!properties && modifierGroups === undefined && !template) return undefined;
  return [...propertyFlaws(shelf, change, draft), ...choiceFlaws(shelf, write, change, draft)][0];
}

/** The first mention of a tax rate makes it. A later one never changes it: it prices many products. */
export function mentionTaxRate(
  shelf: Shelf,
  { values, tax }: ProductChange,
  draft: Draft,
): Warning | undefined {
  const name = values.taxRate;
  if (!name || (!tax && name === draft.product.before.taxRate)) return undefined;
  const known = shelf.definition("tax_rate", name);
  const rate = known ?? { name, percent: null, included: true, ...tax };
  if (!known) shelf.mention({ kind: "tax_rate", definition: rate });
  if (rate.percent !== null && (tax?.percent ?? rate.percent) === rate.percent) return undefined;
  const state = rate.percent === null ? "has no percent yet" : `stays at ${rate.percent}%`;
  const message = `The tax rate ${name} ${state}; define it to change that`;
  return { code: "TAX_RATE_DIFFERS", field: "tax_rate", message };
}
