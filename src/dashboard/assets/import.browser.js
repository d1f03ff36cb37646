// Sends the chosen file for a preview whenever it or a choice changes, and for good on submit.

const form = document.getElementById("import");
const picker = form.querySelector("[type=file]");
const status = document.getElementById("import-status");
const reading = document.getElementById("reading");
let running = new AbortController();

/** A preview would abort the reply to an import that goes ahead all the same, and say that nothing has changed. */
function lock(isLocked) {
  for (const control of form.querySelectorAll("input, select")) control.disabled = isLocked;
}

/** Leaves the reader where they were. */
function redraw(html) {
  const wasOpen = reading.querySelector("details")?.open;
  const focused = document.activeElement.id;
  reading.innerHTML = html;
  if (wasOpen) reading.querySelector("details").open = true;
  document.getElementById(focused)?.focus();
}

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
  lock(!isPreview);
  status.textContent = `${isPreview ? "Reading" : "Importing"} ${file.name}…`;
  try {
    const reply = await fetch(`${form.action}?${query}`, { method: "POST", body: file, signal });
    if (reply.status === 201) return location.assign(reply.headers.get("Location"));
    redraw(await htmlOf(reply));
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
    const advice = isPreview
      ? "Choose it again."
      : "See under Syncs whether it arrived before you choose it again.";
    status.textContent = `${file.name} could not be sent. ${error.message} ${advice}`;
    picker.value = "";
  }
  lock(false);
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
  if (picker.disabled || event.dataTransfer.files.length === 0) return;
  picker.files = event.dataTransfer.files;
  picker.dispatchEvent(new Event("change", { bubbles: true }));
});
