import { parseHttpUrl, percentDecoded } from "./address.ts";

export interface Credential {
  readonly headers: Readonly<Record<string, string>>;
  /** Names it in messages without showing it: "the token in ~/.npmrc". */
  readonly source: string;
}

/** Decides anew for each request, and each redirect, which credential may go with it. */
export interface Authority {
  credentialFor(url: URL): Credential | undefined;
  /** Where to set one: the next step after a 401 or 403. */
  readonly hint: string;
}

/** A registry's address, with no credential in it and no final slash, and its credentials. */
export interface Endpoint {
  readonly url: string;
  readonly authority: Authority;
}

export const bearerCredential = (token: string, source: string): Credential => ({
  headers: { authorization: `Bearer ${token.trim()}` },
  source,
});

export const basicCredential = (user: string, password: string, source: string): Credential => ({
  headers: { authorization: `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}` },
  source,
});

export function credentialInUrl({ username, password }: URL): Credential | undefined {
  if (username === "" && password === "") return undefined;
  const source = "the user name and password in the URL";
  return basicCredential(percentDecoded(username), percentDecoded(password), source);
}

/** Offers a credential to the scheme, host and port of `url`, and to no other. */
export function originAuthority(
  url: string,
  credential: Credential | undefined,
  hint: string,
): Authority {
  const { origin } = parseHttpUrl(url);
  return { hint, credentialFor: (target) => (target.origin === origin ? credential : undefined) };
}

/** A password in the address itself comes before what `authority` has for that origin. */
export function endpointAt(address: string, authority: Authority): Endpoint {
  const url = parseHttpUrl(address.trim());
  const own = credentialInUrl(url);
  return {
    url: url.origin + url.pathname.replace(/\/+$/, ""),
    authority: {
      hint: authority.hint,
      credentialFor: (target) =>
        own && target.origin === url.origin ? own : authority.credentialFor(target),
    },
  };
}
