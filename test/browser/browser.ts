import { existsSync, mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";

const SIZES = { desktop: { width: 1280, height: 800 }, phone: { width: 375, height: 740 } };

export function launch() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error("These tests need Chromium on the PATH.");
  return chromium.launch({ executablePath });
}

/** A person at a browser of their own. `complaints` has each script error, dialog and blocked or foreign request. */
export async function newVisitor(browser, baseURL) {
  const page = await (await browser.newContext({ baseURL, viewport: SIZES.desktop })).newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("dialog", (dialog) => complaints.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on(
    "console",
    (line) => /Content Security Policy/.test(line.text()) && complaints.push(line.text()),
  );
  page.on(
    "request",
    (request) =>
      /^(data:|blob:)/.test(request.url()) ||
      request.url().startsWith(baseURL) ||
      complaints.push(request.url()),
  );
  const main = page.locator("main");
  return {
    page,
    complaints,
    go: (name) => page.getByRole("navigation").getByRole("link", { name }).click(),
    follow: (name) => main.getByRole("link", { name }).first().click(),
    sees: (text) => main.getByText(text).first().waitFor(),
    press: (name) => main.getByRole("button", { name }).first().click(),
    async fill(fields) {
      for (const [label, value] of Object.entries(fields))
        await page.getByLabel(label, { exact: true }).fill(value);
    },
  };
}

/** What is wrong with the page as it stands, at each size and in each theme. With SCREENSHOTS set, pictures go there. */
export async function faultsOf(page, name) {
  const faults = [];
  await page.evaluate(axe.source);
  for (const [size, colorScheme] of [
    ["desktop", "dark"],
    ["phone", "light"],
    ["desktop", "light"],
  ]) {
    await page.setViewportSize(SIZES[size]);
    await page.emulateMedia({ colorScheme });
    // The viewer fades from one theme to the other.
    if (page.url().includes("/docs")) await page.waitForTimeout(1000);
    const { violations } = await page.evaluate(() =>
      window.axe.run({ preload: false, resultTypes: ["violations"] }),
    );
    const serious = violations.filter(
      ({ impact }) => impact === "serious" || impact === "critical",
    );
    const found = serious.map(
      ({ id, nodes }) => `${id} at ${nodes.length}, as ${nodes[0].html.slice(0, 200)}`,
    );
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
      found.push("scrolls sideways");
    faults.push(...found.map((fault) => `${name}, ${size}, ${colorScheme}: ${fault}`));
    const folder = process.env.SCREENSHOTS;
    if (!folder) continue;
    mkdirSync(folder, { recursive: true });
    await page.screenshot({
      path: join(
        folder,
        `${name.replace(/\W+/g, "-").replace(/^-/, "")}.${size}.${colorScheme}.png`,
      ),
      fullPage: true,
    });
  }
  return faults;
}
