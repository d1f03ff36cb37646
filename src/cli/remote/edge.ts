// Cloudflare answers some requests itself, before the Worker runs or in its place. Such a page is
// never shown, as it may echo the request's headers: only its error number is read.

export const INTEGRITY_CHECK = "1010";

const CAUSES: Record<string, string> = {
  [INTEGRITY_CHECK]:
    "Browser Integrity Check refused the request before the Worker ran. Turn it off for this hostname, with a configuration rule or in the zone's security settings",
  1015: "a rate limiting rule of the zone refused the request",
  1020: "a firewall rule of the zone refused the request",
  1027: "the free plan's requests for today are used up",
  1042: "no Worker answers at this address",
  1101: "the Worker threw an exception, which is in its logs",
  1102: "the Worker passed its limit of CPU or memory",
};

/** As the plain text, the HTML and the JSON form of an error page each give it. */
const ERROR_NUMBER = /(?:error code: |cf-error-code">|\bError |"error_code":\s*)(1\d{3})\b/;

/** The number of the Cloudflare error that this reply is, if it is one. */
export async function edgeErrorIn(response: Response): Promise<string | undefined> {
  if (response.ok || response.headers.has("X-Request-Id")) return undefined;
  return ERROR_NUMBER.exec(await response.clone().text())?.[1];
}

async function edgeCause(response: Response): Promise<string | undefined> {
  if (response.headers.get("cf-mitigated") === "challenge") {
    return "Cloudflare sent a challenge, which only a browser can pass. Exempt this hostname from the bot or firewall rule";
  }
  if (response.status >= 300 && response.status < 400) {
    return `The server redirects (${response.status}). Use the final https address, with no sign-in page in front of it`;
  }
  const number = await edgeErrorIn(response);
  return number && `Cloudflare's error ${number}: ${CAUSES[number] ?? "the Worker did not answer"}`;
}

/** A `fetch` that turns a refusal from in front of the Worker into an error reply that says why. */
export async function fetchExplained(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  const cause = await edgeCause(response);
  return cause ? Response.json({ error: cause }, { status: response.status }) : response;
}
