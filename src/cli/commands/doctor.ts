import type { Command } from "@commander-js/extra-typings";
import { runCheckup, type Step } from "../doctor/checkup.ts";
import { figure } from "../output/layout.ts";
import { complain } from "../process/failure.ts";
import { untilStopped } from "../process/stop.ts";
import { note, print, printJson } from "../process/terminal.ts";
import { refusesScripts } from "../remote/health.ts";
import { connect, credentials } from "./connection.ts";
import { JSON_OPTION, serverUrl, wholeNumber } from "./options.ts";

const MEANINGS: Record<string, string> = {
  health: "GET /health",
  setup: "its own partner, product and key",
  submit: "a signed POST /products, until its 202",
  sync: "from the 202 until the sync had ended",
  queue: "  the wait for a consumer, by the server's clock",
  apply: "  the consumer's work, by the server's clock",
  nearby: "a search that finds the product",
  order: "placing an order for it",
  cleanup: "order cancelled, key deleted, partner suspended",
};

const INTEGRITY_WARNING =
  "Browser Integrity Check answers Python's default User-Agent with error 1010, and may stop a POS. Turn it off for this hostname.";

const UNTIDY =
  "Buyers can neither find nor order what is left, and its key expires within five minutes. The next run tidies it up.";

function line({ name, ok, ms }: Step): string {
  return `${(ok ? "ok" : "FAILED").padEnd(8)}${name.padEnd(8)}${figure(ms).padStart(7)} ms  ${MEANINGS[name]}`;
}

export function addDoctor(program: Command): void {
  program
    .command("doctor")
    .description("time a sync, a search and an order on a hidden partner, with the admin token")
    .argument("[url]", "the server's address (default: SHELFWIRE_URL)", serverUrl)
    .option("--timeout <seconds>", "how long the sync may take", wholeNumber(1, 3600), 60)
    .addOption(JSON_OPTION)
    .action(async (address, { timeout, json }) => {
      const account = credentials(address);
      // Refuses a malformed address or token, without quoting it, before anything is sent.
      connect({ ...account, partnerId: undefined });
      const url = serverUrl(account.baseUrl);
      const stop = new AbortController();
      void untilStopped().then(() => stop.abort(new Error("It was interrupted")));

      const steps: Step[] = [];
      const failures = await runCheckup({
        url,
        operatorWith: (options) => (partnerId) => connect({ ...account, ...options, partnerId }),
        syncSeconds: timeout,
        stopped: stop.signal,
        onStep(step): void {
          steps.push(step);
          if (!json) print([line(step)]);
        },
      });
      const ok = failures.size === 0;
      const warnings = ok && (await refusesScripts(url)) ? [INTEGRITY_WARNING] : [];
      if (json) printJson({ ok, steps, warnings });
      note(...warnings.map((warning) => `warning: ${warning}`));
      for (const [name, error] of failures) {
        complain(`${name} failed: `, error, name === "cleanup" ? [UNTIDY] : []);
      }
      if (!ok) process.exitCode = 1;
    });
}
