// What a user is told when a request fails. No message holds a credential.
import { BallError, messageOf, systemCode } from "../../support/errors.ts";
import { isRecord } from "../../support/json.ts";
import { displayUrl } from "./address.ts";
import type { HttpReply, RawReply } from "./request.ts";
import { faultKindOf, isPassingStatus, retryAfter } from "./retry.ts";

const CHECK_ADDRESS = "check the address, your network and any proxy; --offline uses the store";

/** The error for a request that got no whole reply. */
export function connectionError(url: URL, cause: unknown): BallError {
  // undici throws for a proxy's 407.
  if (messageOf(cause).includes("(407)")) return proxyLoginError(url);
  const [problem, hint] = explain(cause);
  return new BallError("network", `cannot reach ${displayUrl(url)}: ${problem}`, { hint, cause });
}

const proxyLoginError = (url: URL) =>
  new BallError("credentials", `cannot reach ${displayUrl(url)}: the proxy wants a login (407)`, {
    hint: "put it in the proxy variable, as in HTTPS_PROXY=http://user:password@proxy:8080",
  });

function explain(cause: unknown): [problem: string, hint: string] {
  const code = systemCode(cause) ?? "";
  if (code === "ECONNREFUSED") return ["the connection was refused", CHECK_ADDRESS];
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") return ["no such host", CHECK_ADDRESS];
  if (faultKindOf(cause) === "stall") {
    return ["the request timed out", "try again, or allow more seconds with BALL_HTTP_TIMEOUT"];
  }
  if (/CERT|UNABLE_TO_/.test(code) && !code.startsWith("ERR_SSL")) {
    return [
      `its certificate is not trusted (${messageOf(cause)})`,
      "name your organisation's CA file in NODE_EXTRA_CA_CERTS, or for npm as cafile in .npmrc",
    ];
  }
  if (/ECONNRESET|EPIPE|SOCKET|LENGTH_MISMATCH|EBADSIZE|^Z_/.test(code)) {
    return ["the connection broke before the reply was complete", "try again in a moment"];
  }
  return [messageOf(cause).trim() || code, CHECK_ADDRESS];
}

/** The error for a reply whose status the caller cannot use. */
export function statusError(reply: HttpReply): BallError {
  const { status, credential, request } = reply;
  const said = serverMessage(reply);
  const answer = `${displayUrl(reply.url)} answered ${status}${said ? ` (${said})` : ""}`;
  if (status === 401 || status === 403) {
    const tried = credential ? `it refused ${credential.source}` : "no credential was sent";
    return new BallError("credentials", `${answer}: ${tried}`, {
      hint: request.authority?.hint ?? "check that you have access to that address",
    });
  }
  if (status === 407) return proxyLoginError(reply.url);
  const seconds = Math.ceil((retryAfter(reply) ?? 0) / 1000);
  const later = seconds > 1 ? `try again in ${seconds} seconds` : "try again in a moment";
  return new BallError(status === 404 || status === 410 ? "not-found" : "network", answer, {
    hint: isPassingStatus(status) ? `the server is busy or failing; ${later}` : "check the address",
  });
}

export const loginPageError = ({ url }: HttpReply): BallError =>
  new BallError(
    "network",
    `${displayUrl(url)} answered with an HTML page, probably the login page of a proxy or network`,
    { hint: "sign in with a browser, or check the address and your proxy settings" },
  );

export const unreadableReply = ({ url }: HttpReply, expected: string, cause?: unknown): BallError =>
  new BallError("network", `${displayUrl(url)} did not answer with ${expected}`, {
    hint: "check that the address is that of a registry of this kind",
    cause,
  });

export function isHtml({ headers, body }: RawReply): boolean {
  const start = body.toString("utf8", 0, 256).trimStart();
  if (!start.startsWith("<")) return false;
  if (/<(!doctype html|html|head|body)[\s>]/i.test(start)) return true;
  return /html/i.test(headers["content-type"] ?? "") && !/^<(\?xml|metadata)/.test(start);
}

/** The server's own reason in one short line, from wherever its kind of registry puts it. */
export function serverMessage(reply: HttpReply): string {
  const challenge = /message="([^"]*)"/.exec(reply.headers["www-authenticate"] ?? "")?.[1];
  let message = challenge ?? (isHtml(reply) ? "" : reasonIn(reply.body.toString("utf8", 0, 8192)));
  for (const secret of secretsOf(reply)) message = message.replaceAll(secret, "***");
  return message.replace(/\s+/g, " ").trim().slice(0, 300);
}

function reasonIn(text: string): string {
  const reasonOf = (value: unknown): string => {
    if (typeof value === "string") return value;
    if (Array.isArray(value)) return value.map(reasonOf).join("; ");
    if (!isRecord(value)) return "";
    return reasonOf(value.message ?? value.error ?? value.errors ?? value.detail ?? value.reason);
  };
  try {
    return reasonOf(JSON.parse(text));
  } catch {
    return text;
  }
}

// Some servers repeat what they were sent.
function secretsOf({ credential, url }: HttpReply): string[] {
  const sent = Object.values(credential?.headers ?? {}).flatMap((value) => {
    const secret = value.replace(/^\w+ /, "");
    const login = value.startsWith("Basic ") ? Buffer.from(secret, "base64").toString() : "";
    return [secret, login.slice(login.indexOf(":") + 1)];
  });
  return [...sent, ...url.searchParams.values()].filter((secret) => secret.length > 3);
}
