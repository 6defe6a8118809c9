// URLs as they may be shown and stored. Nothing heavy is imported here.
import { BallError } from "../../support/errors.ts";

const SECRET_PARAMETER =
  /^(.*[_-])?(token|secret|password|passwd|key|apikey|auth|sig|signature|credential)$/i;

/** A URL for a lockfile or a message: no password, and no user name or parameter that is a token. */
export function withoutCredentials(url: string): string {
  const bare = url.replace(
    /^([a-z][a-z\d+.-]*:\/\/)([^/?#]*)@/i,
    (_, scheme: string, userInfo: string) =>
      // Over SSH the user name picks an account, and is no secret.
      /ssh/i.test(scheme) ? `${scheme}${userInfo.split(":")[0]}@` : scheme,
  );
  return bare.replace(/\?([^#]*)/, (_, query: string) => {
    const kept = query.split("&").filter((pair) => !SECRET_PARAMETER.test(pair.replace(/=.*/, "")));
    return kept.length > 0 ? `?${kept.join("&")}` : "";
  });
}

/** How messages name a request. The query is left out: it can be a signature. */
export const displayUrl = (url: URL): string => url.origin + url.pathname;

export function parseHttpUrl(text: string, base?: URL | string): URL {
  const url = URL.parse(text, base?.toString());
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  // A password with a stray / or # is what breaks many URLs, so all before an @ is hidden.
  const shown = withoutCredentials(text.replace(/(^|\/\/)[^/]*:.*@/, "$1"));
  throw new BallError("configuration", `"${shown}" is not an http or https URL`, {
    hint: "write the whole address, as in https://packages.example.com",
  });
}

export const isLoopback = ({ hostname }: URL): boolean =>
  hostname === "localhost" || hostname === "[::1]" || /^127(\.\d+){3}$/.test(hostname);

/** Percent-decodes what can be decoded, and leaves other text as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
