import { misfit } from "../../definitions/rules.ts";
import type { Flaw, ProductChange, Warning, Write } from "../../model/change.ts";
import { PIZZA_GROUP_TYPES } from "../../model/definitions.ts";
import type { Field } from "../../model/fields.ts";
import { shapeOf } from "../../model/shapes.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";
import { undeletes } from "./lifecycle.ts";
import { foreseen } from "./variants.ts";

// The rules for what a product refers to by name.

const CHOICE_FIELDS = ["modifierGroups", "template"] as const;

function undefinedName(field: string, name: string): Flaw {
  return { code: "UNDEFINED_NAME", field, message: `${field} names ${name}, which is not defined` };
}

function propertyFlaws(
  working: WorkingSet,
  { values }: ProductChange,
  draft: Draft | undefined,
): Flaw[] {
  const stored = draft?.product.values;
  if (!values.properties || (values.properties === stored?.properties && !stored.deleted))
    return [];
  return Object.entries(shapeOf(values, "properties") ?? {}).flatMap(([name, value]): Flaw[] => {
    if (value === null) return [];
    const property = working.definition("property", name);
    if (!property) return [undefinedName("properties", name)];
    const wanted = misfit(property, value);
    const field = `properties.${name}`;
    return wanted ? [{ code: "INVALID_FIELD", field, message: `${field} must be ${wanted}` }] : [];
  });
}

function choiceFlaws(
  working: WorkingSet,
  write: Write,
  change: ProductChange,
  draft: Draft | undefined,
): Flaw[] {
  const returning = undeletes(change, draft) ? draft?.product.values : undefined;
  const next = foreseen(CHOICE_FIELDS, change, draft, write.sequence) ?? returning;
  if (!next) return [];
  const names = shapeOf(next, "modifierGroups") ?? [];
  const groups = names.map((name) => working.definition("modifier_group", name));
  const unknown = names.filter((_, index) => !groups[index]);
  if (unknown.length > 0) return unknown.map((name) => undefinedName("modifier_groups", name));
  const lacking = PIZZA_GROUP_TYPES.filter(
    (type) => !groups.some((group) => group?.type === type && group.min > 0),
  );
  if (next.template !== "pizza" || lacking.length === 0) return [];
  const message = `modifier_groups of a pizza must include a group with a min of 1 or more for each type: ${lacking.join(", ")}`;
  return [{ code: "INVALID_FIELD", field: "modifier_groups", message }];
}

export function referenceFlaw(
  working: WorkingSet,
  write: Write,
  change: ProductChange,
  draft: Draft | undefined,
): Flaw | undefined {
  const { properties, modifierGroups, template } = change.values;
  const names = properties || modifierGroups !== undefined || template;
  if (!names && !draft?.product.values.deleted) return undefined;
  return [
    ...propertyFlaws(working, change, draft),
    ...choiceFlaws(working, write, change, draft),
  ][0];
}

/** The fields that `withoutLapsedNames` may add to a change. */
export const LAPSING_FIELDS: Field[] = ["modifierGroups", "properties"];

function lapsed(field: string, names: string[]): Warning[] {
  const message = `${field} lost ${names.join(", ")}: deleted or redefined while the product was deleted`;
  return names.length > 0 ? [{ code: "VALUE_IGNORED", field, message }] : [];
}

/** A deleted product does not keep its definitions in use, so it returns without those that are gone. */
export function withoutLapsedNames(
  working: WorkingSet,
  change: ProductChange,
  { product }: Draft,
): ProductChange {
  const values = { ...change.values };
  const groups =
    (values.modifierGroups === undefined && shapeOf(product.values, "modifierGroups")) || [];
  const lostGroups = groups.filter((name) => !working.definition("modifier_group", name));
  if (lostGroups.length > 0) {
    const kept = groups.filter((name) => !lostGroups.includes(name));
    values.modifierGroups = kept.length > 0 ? JSON.stringify(kept) : null;
  }

  const sent = shapeOf(values, "properties") ?? {};
  const clears = change.replaces || values.properties === null;
  const stored = Object.entries((!clears && shapeOf(product.values, "properties")) || {});
  const lostProperties = stored.flatMap(([name, value]) => {
    const property = working.definition("property", name);
    return Object.hasOwn(sent, name) || (property && !misfit(property, value)) ? [] : name;
  });
  if (lostProperties.length > 0) {
    const removals = Object.fromEntries(lostProperties.map((name) => [name, null]));
    values.properties = JSON.stringify({ ...sent, ...removals });
  }

  const warnings = [
    ...lapsed("modifier_groups", lostGroups),
    ...lapsed("properties", lostProperties),
  ];
  return { ...change, values, warnings: [...(change.warnings ?? []), ...warnings] };
}

/** The first mention of a tax rate makes it. A later one never changes it: it prices many products. */
export function mentionTaxRate(
  working: WorkingSet,
  { values, tax }: ProductChange,
  draft: Draft,
): Warning | undefined {
  const { before, values: after } = draft.product;
  // A rate may have been deleted while the product was.
  const returned = before.deleted && !after.deleted;
  const name = returned ? after.taxRate : values.taxRate;
  if (!name || (!tax && !returned && name === before.taxRate)) return undefined;
  const known = working.definition("tax_rate", name);
  const rate = known ?? { name, percent: null, included: true, ...tax };
  if (!known) working.mention({ kind: "tax_rate", definition: rate });
  if (rate.percent !== null && (tax?.percent ?? rate.percent) === rate.percent) return undefined;
  const state = rate.percent === null ? "has no percent yet" : `stays at ${rate.percent}%`;
  const message = `The tax rate ${name} ${state}; define it to change that`;
  return { code: "TAX_RATE_DIFFERS", field: "tax_rate", message };
}
