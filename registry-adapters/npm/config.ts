// Which npm registry serves a package, with which credential, and over which kind of connection.
import { readFile } from "../../support/files.ts";
import { memoizeByValue } from "../../support/memoize.ts";
import { addressInBallConfig, type ConfigOptions, settingPath } from "../config-files.ts";
import { isLoopback, parseHttpUrl } from "../http/address.ts";
import {
  basicCredential,
  bearerCredential,
  type Credential,
  type Endpoint,
  endpointAt,
} from "../http/credentials.ts";
import { type NpmSettings, readNpmSettings } from "./npmrc.ts";

/** What .npmrc asks of a connection, under the option names of npm's libraries. */
export interface NpmConnection {
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly strictSSL?: boolean;
  readonly proxy?: string;
  readonly noProxy?: string;
  readonly localAddress?: string;
}

export interface NpmConfig {
  readonly settings: NpmSettings;
  registryFor(name: string, registryUrl?: string): Promise<Endpoint>;
  /** Undefined when an ordinary connection will do. */
  connectionFor(url: URL): NpmConnection | undefined;
}

export const defaultNpmRegistry = async (): Promise<string> =>
  (await import("npm-registry-fetch/lib/default-opts.js")).default.registry;

export async function loadNpmConfig(options: ConfigOptions): Promise<NpmConfig> {
  const settings = readNpmSettings(options);
  const value = (key: string) => settings.get(key)?.value;
  const general = (await addressInBallConfig("npm", options)) ?? value("registry");
  const scopes = [...settings.keys()].filter((key) => key.endsWith(":registry")).map(value);
  const ownOrigins = [general, ...scopes].map((address) => URL.parse(address ?? "")?.origin);
  const endpoint = memoizeByValue((address: string) => npmEndpoint(address, settings, ownOrigins));
  return {
    settings,
    async registryFor(name, registryUrl) {
      // A scope keeps its own registry, so that a private name is never asked of a public one.
      const scoped = name.startsWith("@") ? value(`${name.split("/")[0]}:registry`) : undefined;
      return endpoint(registryUrl ?? scoped ?? general ?? (await defaultNpmRegistry()));
    },
    connectionFor: connectionLookup(settings, options),
  };
}

function npmEndpoint(
  address: string,
  settings: NpmSettings,
  ownOrigins: readonly (string | undefined)[],
): Endpoint {
  const registry = parseHttpUrl(address);
  const hasCredentials = [...settings.keys()].some((key) => key.startsWith("//"));
  const find = (url: URL) =>
    keyPrefixes(url)
      .map((prefix) => credentialAt(prefix, settings))
      .find(Boolean);
  return endpointAt(address, {
    hint: `set //${registry.host}${registry.pathname.replace(/\/*$/, "/")}:_authToken=TOKEN in .npmrc`,
    credentialFor(url) {
      // Keys name no scheme, so only the user's own settings can choose to send one in the clear.
      const isSafe =
        url.protocol === "https:" || isLoopback(url) || ownOrigins.includes(url.origin);
      if (!hasCredentials || !isSafe) return undefined;
      return find(url) ?? (url.origin === registry.origin ? find(registry) : undefined);
    },
  });
}

/** The starts of the keys that apply to a URL, longest first: //host/a/, //host/a, //host/… */
function keyPrefixes({ host, pathname }: URL): string[] {
  const parts = `${host}${pathname}`.replace(/\/+$/, "").split("/");
  return parts.flatMap((_, cut) => {
    const prefix = `//${parts.slice(0, parts.length - cut).join("/")}`;
    return [`${prefix}/`, prefix];
  });
}

function credentialAt(prefix: string, settings: NpmSettings): Credential | undefined {
  const [token, login, user, password] = ["_authToken", "_auth", "username", "_password"].map(
    (name) => settings.get(`${prefix}:${name}`),
  );
  if (token) {
    const unset = /\$\{(\w+)\}/.exec(token.value)?.[1];
    const note = unset ? ` (the variable ${unset} is not set)` : "";
    return bearerCredential(
      token.value,
      `the token ${prefix}:_authToken in ${token.origin}${note}`,
    );
  }
  if (login) {
    const source = `the login ${prefix}:_auth in ${login.origin}`;
    return { headers: { authorization: `Basic ${login.value}` }, source };
  }
  if (!user || !password) return undefined;
  const decoded = Buffer.from(password.value, "base64").toString();
  return basicCredential(user.value, decoded, `the login ${prefix}:username in ${user.origin}`);
}

function connectionLookup(
  settings: NpmSettings,
  { environment, projectFolder }: ConfigOptions,
): NpmConfig["connectionFor"] {
  const value = (key: string) => settings.get(key)?.value;
  const fileAt = memoizeByValue((key: string) => {
    const path = value(key);
    return path && readFile(settingPath(path, projectFolder, environment)).toString();
  });
  const pem = (key: string) => value(key)?.replaceAll("\\n", "\n");
  const proxy = [value("https-proxy"), value("proxy")].find((each) => each && each !== "false");
  const hasCertificates = [...settings.keys()].some((key) => key.endsWith(":certfile"));
  return (url) => {
    const prefix = hasCertificates && keyPrefixes(url).find((each) => value(`${each}:certfile`));
    const tls = url.protocol === "https:" && {
      ca: [fileAt("cafile"), pem("ca")].filter(Boolean).join("\n") || undefined,
      cert: prefix ? fileAt(`${prefix}:certfile`) : pem("cert"),
      key: prefix ? fileAt(`${prefix}:keyfile`) : pem("key"),
      strictSSL: value("strict-ssl") === "false" ? false : undefined,
    };
    const wanted = { ...tls, proxy, localAddress: value("local-address") };
    if (Object.values(wanted).every((each) => each === undefined)) return undefined;
    return {
      ...wanted,
      strictSSL: wanted.strictSSL ?? true,
      noProxy: value("noproxy")?.replaceAll("\n", ","),
    };
  };
}
