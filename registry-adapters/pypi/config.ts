// The Python package indexes and their logins, found as pip finds them.
import { join } from "node:path";
import type { Environment } from "../../manifest/environment.ts";
import {
  addressInBallConfig,
  type ConfigOptions,
  readConfigText,
  userConfigFolder,
} from "../config-files.ts";
import { parseHttpUrl } from "../http/address.ts";
import {
  basicCredential,
  type Credential,
  credentialInUrl,
  type Endpoint,
  endpointAt,
  originAuthority,
} from "../http/credentials.ts";
import { parsePythonIni } from "./ini.ts";

export const DEFAULT_PYPI_INDEX = "https://pypi.org/simple";

/** The indexes to ask, in order: as in uv, the extra ones come first. */
export async function findPypiIndexes(
  options: ConfigOptions,
  registryUrl?: string,
): Promise<Endpoint[]> {
  const { environment } = options;
  const settings = readPipSettings(environment);
  const [main = DEFAULT_PYPI_INDEX] = addressesIn(settings.get("index-url"));
  const ofPip = [...addressesIn(settings.get("extra-index-url")), main];
  const chosen = registryUrl ?? (await addressInBallConfig("pypi", options));
  return (chosen === undefined ? ofPip : [chosen]).map((address) => {
    const { origin, hostname } = parseHttpUrl(address);
    const known = ofPip.map((each) => URL.parse(each)).find((url) => url?.origin === origin);
    // .netrc names only a host, so it is not offered to a port or scheme of a dependency's choosing.
    const mayUseNetrc = registryUrl === undefined || known || origin === `https://${hostname}`;
    const login =
      (known ? credentialInUrl(known) : undefined) ??
      (mayUseNetrc ? netrcLogin(hostname, environment) : undefined);
    const hint = `add "machine ${hostname} login USER password TOKEN" to ~/.netrc, or put both in the index URL`;
    return endpointAt(address, originAuthority(address, login, hint));
  });
}

/** The addresses in a setting, without the quotes and comments that people put around them. */
const addressesIn = (value = "") =>
  (value.replace(/\s[#;].*/g, "").match(/\S+/g) ?? []).map((word) =>
    word.replace(/^["']|["']$/g, ""),
  );

function readPipSettings(environment: Environment): Map<string, string> {
  const { variables, userHome } = environment;
  const name = process.platform === "win32" ? "pip.ini" : "pip.conf";
  const weakestFirst = [
    process.platform === "win32"
      ? variables.ProgramData && join(variables.ProgramData, "pip", name)
      : "/etc/pip.conf",
    join(userHome, ".pip", name),
    join(userHome, ".config", "pip", name),
    join(userConfigFolder(environment), "pip", name),
    variables.VIRTUAL_ENV && join(variables.VIRTUAL_ENV, name),
    variables.PIP_CONFIG_FILE,
  ];
  // As in pip, naming the null device switches every file off.
  const paths = /^(\/dev\/null|nul)$/i.test(variables.PIP_CONFIG_FILE ?? "") ? [] : weakestFirst;
  const files = paths.map((path) => parsePythonIni((path && readConfigText(path)) ?? ""));
  const settings = new Map<string, string>();
  for (const section of ["global", "install"]) {
    for (const [key, value] of files.flatMap((file) => [...(file.get(section) ?? [])])) {
      settings.set(key.replace(/^--/, "").replaceAll("_", "-"), value);
    }
  }
  for (const key of ["index-url", "extra-index-url"]) {
    const value = variables[`PIP_${key.replaceAll("-", "_").toUpperCase()}`]?.trim();
    if (value) settings.set(key, value);
  }
  return settings;
}

/** The `default` entry is left alone: it would offer one password to every server. */
function netrcLogin(host: string, { variables, userHome }: Environment): Credential | undefined {
  const paths = variables.NETRC
    ? [variables.NETRC]
    : [".netrc", "_netrc"].map((name) => join(userHome, name));
  for (const path of paths) {
    const text = (readConfigText(path) ?? "").replace(/^\s*#.*/gm, "");
    const pairs = text.matchAll(
      /(?<!\S)(?:default(?!\S)|(machine|login|password|account)\s+(?:"([^"]*)"|(\S+)))/g,
    );
    const entry = new Map<string, string>();
    let applies = false;
    for (const [, key = "machine", quoted, bare] of pairs) {
      const value = quoted ?? bare ?? "";
      if (key === "machine") applies = value.toLowerCase() === host;
      else if (applies && !entry.has(key)) entry.set(key, value);
    }
    const password = entry.get("password");
    if (password) {
      return basicCredential(
        entry.get("login") ?? "",
        password,
        `the login for ${host} in ${path}`,
      );
    }
  }
  return undefined;
}
