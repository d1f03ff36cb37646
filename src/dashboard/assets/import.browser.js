// Sends the chosen file for a preview whenever it or a choice changes, and for good on submit.

const form = document.getElementById("import");
const picker = form.querySelector("[type=file]");
const status = document.getElementById("import-status");
const reading = document.getElementById("reading");
let running = new AbortController();

async function htmlOf(reply) {
  // The sign-in has ended.
  if (reply.redirected) location.reload();
  const html = await reply.text();
  if (html.startsWith("<!doctype")) throw new Error(`The server answered ${reply.status}.`);
  return html;
}

async function send(isPreview) {
  const [file] = picker.files;
  if (!file) return;
  running.abort();
  running = new AbortController();
  const { signal } = running;
  const query = new URLSearchParams(new FormData(form));
  query.set("dry_run", isPreview);
  // What is confirmed must be what was previewed.
  form.querySelector("[type=submit]")?.setAttribute("disabled", "");
  status.textContent = `${isPreview ? "Reading" : "Importing"} ${file.name}…`;
  try {
    const reply = await fetch(`${form.action}?${query}`, { method: "POST", body: file, signal });
    if (reply.status === 201) return location.assign(reply.headers.get("Location"));
    const html = await htmlOf(reply);
    const focused = document.activeElement.id;
    reading.innerHTML = html;
    document.getElementById(focused)?.focus();
    for (
      let preview = reading.querySelector("[data-next]");
      preview;
      preview = reading.querySelector("[data-next]")
    ) {
      preview.outerHTML = await htmlOf(await fetch(preview.dataset.next, { signal }));
    }
    status.textContent = reply.ok
      ? `This is a preview of ${file.name}. Nothing has changed yet.`
      : "";
  } catch (error) {
    if (signal.aborted) return;
    status.textContent = `${file.name} could not be sent. ${error.message} Choose it again.`;
    picker.value = "";
  }
}

form.addEventListener("change", ({ target }) => {
  // Another file has other columns.
  if (target === picker) reading.replaceChildren();
  if (target.name !== "save_mapping") send(true);
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  send(!event.submitter || document.activeElement.matches("input"));
});

document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  if (event.dataTransfer.files.length === 0) return;
  picker.files = event.dataTransfer.files;
  picker.dispatchEvent(new Event("change", { bubbles: true }));
});
