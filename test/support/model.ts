// A store's catalog as it would be had every write run alone, in the order accepted. It knows no
// stamps, versions, chunks or queues.

/** `writes` are in that order. An item is `{slot, ref, values, delta?}`; a slot is one product. */
export function modelOf(writes) {
  const products = new Map();
  for (const { effect, items } of writes) {
    for (const { slot, ref, values, delta } of items) {
      const product = products.get(slot) ?? { brand: null, price: null, stock: null };
      products.set(slot, Object.assign(product, values, { ref }));
      if (delta) product.stock += delta;
      if (effect === "remove") product.state = "removed";
      // A snapshot spares what is written after it.
      else if (effect !== "update" || product.state === "missing") product.state = "listed";
    }
    if (effect !== "snapshot") continue;
    for (const [slot, product] of products) {
      const sent = items.some((item) => item.slot === slot);
      if (!sent && product.state === "listed") product.state = "missing";
    }
  }
  return [...products.values()].filter(({ state }) => state === "listed").map(compared);
}

/** The part of a product that the model has an opinion on. */
export function compared({ ref, name, brand, price, stock }) {
  return { ref, name, brand, price: price === null ? null : Number(price), stock };
}
