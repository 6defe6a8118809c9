// The pub registry's address and token, found as `dart pub` finds them.
import { join } from "node:path";
import type { Environment } from "../../manifest/environment.ts";
import { parseJson } from "../../support/json.ts";
import {
  addressInBallConfig,
  type ConfigOptions,
  readConfigText,
  userConfigFolder,
} from "../config-files.ts";
import { displayUrl, isLoopback, parseHttpUrl } from "../http/address.ts";
import {
  bearerCredential,
  type Credential,
  type Endpoint,
  endpointAt,
} from "../http/credentials.ts";
import { recordOf, recordsOf, textOf } from "../listing-fields.ts";

export const DEFAULT_PUB_REGISTRY = "https://pub.dev";

export const PUB_HEADERS = { accept: "application/vnd.pub.v2+json" };

export async function findPubRegistry(
  options: ConfigOptions,
  registryUrl?: string,
): Promise<Endpoint> {
  const { environment } = options;
  const address =
    registryUrl ??
    (await addressInBallConfig("pub", options)) ??
    (environment.variables.PUB_HOSTED_URL?.trim() || DEFAULT_PUB_REGISTRY);
  const url = parseHttpUrl(address);
  const prefix = prefixOf(displayUrl(url));
  const file = join(userConfigFolder(environment), "dart", "pub-tokens.json");
  const isPrivateLine = url.protocol === "https:" || isLoopback(url);
  const token = isPrivateLine ? tokenFor(prefix, file, environment) : undefined;
  return endpointAt(address, {
    hint: isPrivateLine
      ? `run \`dart pub token add ${prefix.slice(0, -1)}\`, which writes ${file}`
      : "use the registry's https address: pub tokens are never sent in the clear",
    // Several registries can share a host, so the origin alone is not enough.
    credentialFor: (target) =>
      prefixOf(displayUrl(target)).startsWith(prefix) ? token : undefined,
  });
}

const prefixOf = (url: string) => url.trim().toLowerCase().replace(/\/*$/, "/");

function tokenFor(
  prefix: string,
  file: string,
  { variables }: Environment,
): Credential | undefined {
  const text = readConfigText(file);
  if (!text?.trim()) return undefined;
  const { hosted } = recordOf(parseJson(text, file, "configuration"));
  const entry = recordsOf(hosted).find(({ url }) => prefixOf(textOf(url) ?? "") === prefix);
  const variable = textOf(entry?.env);
  const token = variable ? variables[variable] : textOf(entry?.token);
  const source = variable ? `the token in ${variable}, named by ${file}` : `the token in ${file}`;
  return token ? bearerCredential(token, source) : undefined;
}
