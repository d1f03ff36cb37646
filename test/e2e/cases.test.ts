import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importedOverHttp } from "../support/imports.ts";

// Each file shows one way in which real exports were misread, and is named for it. The values are invented.

const read = (name) => readFileSync(join(import.meta.dirname, "cases", name));

test.for(JSON.parse(read("answers.json")))("$file", async ({ file, currency, want, wantError }) => {
  const { error, products, counts } = await importedOverHttp(read(file), { currency });
  if (wantError && error) {
    expect(error).toMatchObject({
      code: wantError.code,
      message: expect.stringContaining(wantError.mentions),
    });
    return;
  }
  expect([error, counts?.failed]).toEqual([undefined, 0]);
  for (const fields of want ?? []) {
    const product = products.find(({ ref }) => ref === fields.ref);
    expect({ ...product, shown: product?.status === "live" && product.visible }).toMatchObject(
      fields,
    );
  }
});
