// Where a native registry is, and which token may go to it.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { credentialsPath, savedToken } from "../../manifest/credentials.ts";
import type { Environment } from "../../manifest/environment.ts";
import { configuredRegistry } from "../../manifest/user-config.ts";
import { BallError } from "../../support/errors.ts";
import type { AdapterOptions } from "../adapter.ts";
import { displayUrl, parseHttpUrl, withoutCredentials } from "../http/address.ts";
import {
  bearerCredential,
  type Credential,
  type Endpoint,
  endpointAt,
  originAuthority,
} from "../http/credentials.ts";

export type NativeOptions = Pick<AdapterOptions, "environment" | "registries">;

export type NativeLocation = { readonly folder: string } | Endpoint;

const isUrl = (address: string) => /^(?!file:)[a-z][a-z+]+:\/\//i.test(address);

/** The spelling that a token is saved under. */
export const normalUrl = (address: string): string =>
  displayUrl(parseHttpUrl(address.trim())).replace(/\/+$/, "");

/** The user's own registry, or the one that a dependency names with `registryUrl`. */
export async function locateRegistry(
  { environment, registries }: NativeOptions,
  registryUrl?: string,
): Promise<NativeLocation> {
  const configured =
    (await configuredRegistry("ball", registries, environment)) ??
    join(environment.ballHome, "registry");
  const isOwn =
    registryUrl === undefined ||
    registryUrl === configured ||
    (isUrl(registryUrl) && isUrl(configured) && normalUrl(registryUrl) === normalUrl(configured));
  if (isOwn) {
    return isUrl(configured)
      ? endpointOf(configured, environment, true)
      : { folder: folderOf(configured) };
  }
  if (isUrl(registryUrl)) return endpointOf(registryUrl, environment, false);
  // Any module can carry a registry_url, and a stranger must not choose which folder we read.
  throw new BallError(
    "configuration",
    `the registry_url "${withoutCredentials(registryUrl)}" is not an http or https URL`,
    {
      hint: "to use a folder, set BALL_REGISTRY or `registries.ball`",
    },
  );
}

function endpointOf(address: string, environment: Environment, isOwn: boolean): Endpoint {
  const url = normalUrl(address);
  const hint = isOwn ? "run `ball login`, or set BALL_TOKEN" : `run \`ball login ${url}\``;
  return endpointAt(address, originAuthority(url, tokenFor(url, environment, isOwn), hint));
}

function tokenFor(url: string, environment: Environment, isOwn: boolean): Credential | undefined {
  const fromVariable = isOwn && environment.variables.BALL_TOKEN?.trim();
  if (fromVariable) return bearerCredential(fromVariable, "the token in BALL_TOKEN");
  const saved = savedToken(url, environment);
  return saved
    ? bearerCredential(saved, `the token in ${credentialsPath(environment)}`)
    : undefined;
}

function folderOf(address: string): string {
  try {
    return resolve(/^file:/i.test(address) ? fileURLToPath(address) : address);
  } catch (cause) {
    throw new BallError("configuration", `${address} is not a folder on this machine`, {
      hint: "give the registry as a path or an https URL",
      cause,
    });
  }
}
