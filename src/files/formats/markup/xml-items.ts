import { fileTooLarge, inMegabytes, MAX_ROW_BYTES } from "../../model/limits.ts";
import type { Fields } from "../fields.ts";
import { keyHasRole } from "../key-roles.ts";
import { VARIANTS } from "../variants.ts";
import { type Attributes, localName, parse, type Reader, type Text } from "./parser.ts";
import { nameOf, pathOf } from "./xml-outline.ts";

// An element as named values: its attributes, its children, and theirs as `shipping.price`.

const MAX_ELEMENTS = 20_000;
const MAX_KEY_LENGTH = 255;

/** Of a repeated element that bears on no price or count, such as a picture. */
const MAX_REPEATS = 20;

/** Attributes that say which of several prices or counts an element holds. */
const QUALIFIERS = ["type", "name", "kind", "warehouse", "location", "store"];

export interface Element {
  name: string;
  hasPrefix: boolean;
  attributes: Attributes;
  text: string;
  children: Element[];
}

function isVariant({ name, children, attributes }: Element): boolean {
  return VARIANTS.test(`${name}s`) && (children.length > 0 || Object.keys(attributes).length > 1);
}

/** With markup in it, a description is still one text. */
function isProse({ name, text, children }: Element): boolean {
  const hasText = text.trim() !== "" || children.some((child) => child.name === "");
  return hasText || keyHasRole(name, "description");
}

/** `<param name="Size">` is `param.Size`, and `<price type="retail">` is `retail price`. */
function labelOf({ name, attributes, children }: Element, repeats: boolean): string {
  if (!keyHasRole(name, "price", "stock")) {
    const isPair = attributes.name && attributes.name !== name && children.length === 0;
    return isPair ? `${name}.${attributes.name}` : name;
  }
  const qualifier =
    QUALIFIERS.map((key) => attributes[key]).find((value) => value && value !== name) ??
    (repeats ? Object.values(attributes)[0] : undefined);
  return qualifier ? `${qualifier} ${name}` : name;
}

function put(fields: Fields, wholeKey: string, value: string, isAmount: boolean): void {
  const key = wholeKey.slice(0, MAX_KEY_LENGTH);
  const first = fields[key];
  if (first === undefined || first === "") fields[key] = value;
  // Of two prices or counts neither may win unasked. As a list, they fail their row.
  else if (isAmount)
    fields[key] =
      first === value && keyHasRole(key, "price") ? first : [first, value].flat().slice(0, 5);
  else if (first !== value) {
    let repeat = 2;
    while (repeat < MAX_REPEATS && `${key} (${repeat})` in fields) repeat++;
    fields[`${key} (${repeat})`] ??= value;
  }
}

function gather(
  element: Element,
  path: string,
  fields: Fields,
  variants: Element[] | undefined,
): void {
  const add = (key: string, name: string, value: string): void =>
    put(fields, key, value.trim(), keyHasRole(name, "price", "sale_price", "stock"));
  for (const [name, group] of Map.groupBy(element.children, (child) => child.name)) {
    // Atom's own `id` is an address, and `g:id` is the product's.
    const kept = group.some(({ hasPrefix }) => hasPrefix)
      ? group.filter(({ hasPrefix }) => hasPrefix)
      : group;
    for (const child of kept) {
      if (variants && isVariant(child)) {
        variants.push(child);
        continue;
      }
      const label = labelOf(child, kept.length > 1);
      const key = path + label;
      if (child.children.length === 0 || isProse(child)) add(key, name, textOf(child));
      else
        gather(child, `${key}.`, fields, path === "" && VARIANTS.test(name) ? variants : undefined);
      if (label === name && child.attributes.name !== name) {
        for (const [attribute, value = ""] of attributesOf(child))
          add(`${key}.${attribute}`, attribute, value);
      }
    }
  }
}

function textOf({ text, children }: Element): string {
  return children.length === 0
    ? text
    : [text, ...children.map(textOf)].join(" ").replace(/ +/g, " ");
}

function attributesOf({ attributes }: Element): [string, string | undefined][] {
  return Object.entries(attributes)
    .filter(([key]) => !/^(xmlns|xsi:|xml:)/.test(key))
    .map(([key, value]) => [localName(key), value]);
}

export function fieldsOfElement(element: Element, mayHaveVariants = true): Fields {
  const fields: Fields = Object.create(null);
  const variants: Element[] = [];
  for (const [key, value = ""] of attributesOf(element)) put(fields, key, value, false);
  gather(element, "", fields, mayHaveVariants ? variants : undefined);
  if (variants.length > 0)
    fields.variants = variants.map((variant) => fieldsOfElement(variant, false));
  return fields;
}

/** Each element at one of the paths, whole, with that path. */
export async function* elementsIn(
  text: Text,
  paths: string[],
): AsyncGenerator<[Element, path: string]> {
  const ready: [Element, string][] = [];
  const [names, open]: [string[], Element[]] = [[], []];
  let [length, count, path] = [0, 0, ""];
  function grow(characters: number, elements: number): void {
    length += characters;
    count += elements;
    if (length > MAX_ROW_BYTES || count > MAX_ELEMENTS) {
      const limit = `${inMegabytes(MAX_ROW_BYTES)} or ${MAX_ELEMENTS} elements and attributes`;
      throw fileTooLarge(
        `an item of ${path} passes ${limit}`,
        "name the products' element with the parameter sheet",
      );
    }
  }
  const reader: Reader = {
    open(tag, attributes): void {
      const name = nameOf(tag, attributes);
      const parent = open.at(-1);
      if (!parent) [path, length, count] = [pathOf(names.at(-1), name), 0, 0];
      names.push(name);
      if (!parent && !paths.includes(path)) return;
      const element = { name, hasPrefix: tag.includes(":"), attributes, text: "", children: [] };
      grow(tag.length, 1);
      for (const key in attributes) grow(key.length + (attributes[key]?.length ?? 0), 1);
      parent?.children.push(element);
      open.push(element);
    },
    text(text): void {
      const element = open.at(-1);
      if (!element) return;
      grow(text.length, 0);
      const last = element.children.at(-1);
      // Text that follows a child keeps its place as a child with no name.
      if (!last) element.text += text;
      else if (text.trim() !== "" || last.name === "") {
        if (last.name === "") last.text += text;
        else
          element.children.push({ name: "", hasPrefix: false, attributes: {}, text, children: [] });
      }
    },
    close(): void {
      names.pop();
      const element = open.pop();
      if (element && open.length === 0) ready.push([element, path]);
    },
  };
  for await (const _ of parse(text, "xml", reader)) yield* ready.splice(0);
}
