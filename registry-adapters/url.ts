// A module file at a plain URL.
import type { UrlRequest } from "../manifest/dependency.ts";
import type { Environment } from "../manifest/environment.ts";
import { BallError } from "../support/errors.ts";
import type { AdapterOptions } from "./adapter.ts";
import { withoutCredentials } from "./http/address.ts";
import { originAuthority } from "./http/credentials.ts";
import { fetchFile } from "./http/fetch.ts";

/** `trusted`: the request is from the user's own files, so `${VAR}` in its headers is expanded. */
export async function downloadUrl(
  { url, headers: written }: UrlRequest,
  { trusted }: { trusted: boolean },
  options: Pick<AdapterOptions, "environment" | "offline">,
): Promise<Uint8Array> {
  const names = Object.keys(written);
  const expand = (value: string) =>
    trusted && !options.offline ? expandVariables(value, url, options.environment) : value;
  const headers = Object.fromEntries(
    Object.entries(written).map(([name, value]) => [name.toLowerCase(), expand(value).trim()]),
  );
  // Any header can be a secret, so all of them stay with the URL's own origin.
  const credential =
    names.length > 0 ? { headers, source: `the header ${names.join(" and ")}` } : undefined;
  const hint = trusted
    ? 'give the dependency `headers` in ball.yaml, such as { Authorization: "Bearer ${TOKEN}" }'
    : "a downloaded module cannot use your variables; name the URL and its `headers` under `overrides` in ball.yaml";
  return fetchFile(options, { url, authority: originAuthority(url, credential, hint) });
}

function expandVariables(value: string, url: string, { variables }: Environment): string {
  return value.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const found = variables[name];
    if (found) return found;
    const message = `the headers for ${withoutCredentials(url)} use ${name}, which is not set`;
    throw new BallError("credentials", message, { hint: `set the environment variable ${name}` });
  });
}
