// The viewer leaves the fields of a request without labels, inside nested shadow roots.

const watched = new WeakSet();

function label(root) {
  if (!watched.has(root)) {
    watched.add(root);
    new MutationObserver(() => label(root)).observe(root, {
      childList: true,
      subtree: true,
      attributeFilter: ["data-pname"],
    });
  }
  for (const element of root.querySelectorAll("*")) {
    if (element.matches(":is(input, select, textarea)[data-pname]"))
      element.ariaLabel = element.dataset.pname;
    if (element.shadowRoot && !watched.has(element.shadowRoot)) label(element.shadowRoot);
  }
}

await customElements.whenDefined("rapi-doc");
label(document.body);
