import { waitUntil } from "cloudflare:workers";
import { errorFields, log } from "../core/log.ts";
import { setting } from "../core/settings.ts";

export interface Mail {
  to: string;
  subject: string;
  text: string;
}

/**
 * Composes and sends after the reply, whose timing then says nothing of whether there was anyone
 * to write to. `origin` is where the service is reached.
 */
export function mailLater(
  env: Env,
  origin: string,
  compose: () => Promise<Mail | undefined>,
): void {
  async function send(): Promise<void> {
    const mail = await compose();
    if (!mail) return;
    if (setting(env, "PRINT_MAIL") === 1)
      console.log(`\nMail to ${mail.to}: ${mail.subject}\n\n${mail.text}\n`);
    const email = env.MAIL_FROM ?? `no-reply@${new URL(origin).hostname}`;
    await env.EMAIL.send({ ...mail, from: { name: "Shelfwire", email } });
  }
  waitUntil(send().catch((error) => log("mail_failed", errorFields(error))));
}
