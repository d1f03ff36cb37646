import { env } from "cloudflare:workers";
import { expect, test } from "vitest";
import { item } from "../../support/catalog.ts";
import { faults } from "../../support/faults.ts";
import { call } from "../../support/http.ts";
import { newReceiver } from "../../support/receivers.ts";
import { newShop } from "../../support/shop.ts";

/** Gives the list of the hints with which this binding's objects are asked for from now on. */
function hintsGivenTo(binding) {
  const hints = [];
  faults.env[binding] = {
    getByName(name, options) {
      hints.push(options?.locationHint);
      return env[binding].getByName(name, options);
    },
  };
  return hints;
}

test.for(["weur", undefined])("trackers and couriers get the hint of LOCATION %s", async (hint) => {
  faults.env.LOCATION = hint;
  const [trackers, couriers] = [hintsGivenTo("TRACKER"), hintsGivenTo("COURIER")];
  const shop = await newShop();
  const receiver = await newReceiver(shop, ["order.paid"]);
  await shop.load([{ ref: "synced", name: "Synced" }]);
  await shop.upsert(item("A"));
  await shop.paidOrder({ A: 1 });
  await receiver.got(1);
  expect([new Set(trackers), new Set(couriers)]).toEqual([new Set([hint]), new Set([hint])]);
});

test.for(["europe", "WEUR", "afr", ""])("the LOCATION %j closes the service", async (mistake) => {
  faults.env.LOCATION = mistake;
  const { status, body } = await call("GET /health");
  expect([status, body.error]).toEqual([503, expect.stringContaining("LOCATION must be one of")]);
});
