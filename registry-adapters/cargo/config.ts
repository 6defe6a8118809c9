// The Cargo registry's index and token, found as cargo finds them.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parse, TomlError } from "smol-toml";
import type { Environment } from "../../manifest/environment.ts";
import { BallError } from "../../support/errors.ts";
import type { JsonRecord } from "../../support/json.ts";
import {
  addressInBallConfig,
  type ConfigOptions,
  foldersUpward,
  readConfigText,
} from "../config-files.ts";
import { withoutCredentials } from "../http/address.ts";
import {
  type Credential,
  type Endpoint,
  endpointAt,
  originAuthority,
} from "../http/credentials.ts";
import { recordOf, textOf } from "../listing-fields.ts";

const CRATES_IO = "crates-io";
const CRATES_IO_INDEX = "sparse+https://index.crates.io/";

/** The sparse index. Its authority offers the token; the caller sends it only when asked to. */
export async function findCargoIndex(
  options: ConfigOptions,
  registryUrl?: string,
): Promise<Endpoint> {
  const config = new CargoConfig(options);
  const index =
    registryUrl ?? (await addressInBallConfig("cargo", options)) ?? config.defaultIndex();
  const name = config.registryAt(index);
  const hint = name
    ? `run \`cargo login --registry ${name}\`, or set ${variableOf(tokenKey(name))}`
    : "name the index under [registries] in .cargo/config.toml, and run `cargo login --registry NAME`";
  const url = bareIndex(index);
  return endpointAt(url, originAuthority(url, name ? config.token(name) : undefined, hint));
}

const bareIndex = (index: string) => index.trim().replace(/^sparse\+|\/+$/g, "");

const tokenKey = (name: string) =>
  name === CRATES_IO ? ["registry", "token"] : ["registries", name, "token"];

const variableOf = (key: readonly string[]) =>
  `CARGO_${key.join("_")}`.replaceAll("-", "_").toUpperCase();

class CargoConfig {
  private readonly variables: Environment["variables"];
  /** Strongest first. */
  private readonly files: { path: string; values: JsonRecord }[];

  constructor({ environment, projectFolder }: ConfigOptions) {
    this.variables = environment.variables;
    const home = resolve(
      environment.cwd,
      this.variables.CARGO_HOME || join(environment.userHome, ".cargo"),
    );
    const folders = [...foldersUpward(projectFolder).map((folder) => join(folder, ".cargo")), home];
    // The older name without an extension wins when both exist.
    this.files = [join(home, "credentials"), ...folders.map((folder) => join(folder, "config"))]
      .map((stem) => (existsSync(stem) ? stem : `${stem}.toml`))
      .map((path) => ({ path, values: readToml(path) }));
  }

  /** crates.io, or what replaces it. */
  defaultIndex(): string {
    const chain = new Set([CRATES_IO]);
    for (const name of chain) {
      const replacement = this.setting(["source", name, "replace-with"])?.value;
      if (replacement) chain.add(replacement);
    }
    const name = [...chain].at(-1) ?? CRATES_IO;
    const index = this.setting(["source", name, "registry"])?.value ?? this.indexOf(name);
    if (index?.startsWith("sparse+")) return index;
    const problem = index ? `(${withoutCredentials(index)}) is not a sparse index` : "has no index";
    throw new BallError("configuration", `Cargo's source "${name}" ${problem}`, {
      hint: "in .cargo/config.toml, give it an index that starts with sparse+; or set BALL_CARGO_REGISTRY",
    });
  }

  /** The name under which Cargo knows an index: tokens are kept by name. */
  registryAt(index: string): string | undefined {
    const inFiles = this.files.flatMap(({ values }) => Object.keys(recordOf(values.registries)));
    const inVariables = Object.keys(this.variables).flatMap(
      (variable) => /^CARGO_REGISTRIES_(\w+)_INDEX$/.exec(variable)?.[1]?.toLowerCase() ?? [],
    );
    return [...inFiles, ...inVariables, CRATES_IO].find(
      (name) => bareIndex(this.indexOf(name) ?? "") === bareIndex(index),
    );
  }

  token(name: string): Credential | undefined {
    const token = this.setting(tokenKey(name));
    // Cargo sends the token as it is, with no "Bearer".
    return (
      token && {
        headers: { authorization: token.value },
        source: `the token for "${name}" in ${token.origin}`,
      }
    );
  }

  private indexOf(name: string): string | undefined {
    return name === CRATES_IO
      ? CRATES_IO_INDEX
      : this.setting(["registries", name, "index"])?.value;
  }

  private setting(key: readonly string[]): { value: string; origin: string } | undefined {
    const variable = variableOf(key);
    const places = [
      { origin: variable, found: this.variables[variable] },
      ...this.files.map(({ path, values }) => ({
        origin: path,
        found: key.reduce<unknown>((table, part) => recordOf(table)[part], values),
      })),
    ];
    const place = places.find(({ found }) => textOf(found));
    return place && { value: String(place.found).trim(), origin: place.origin };
  }
}

function readToml(file: string): JsonRecord {
  try {
    return parse(readConfigText(file) ?? "");
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message quotes the file, which can hold a token; so there is no cause either.
    const problem = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    throw new BallError("configuration", `not valid TOML: ${problem}`, {
      location: { file, line: error.line, column: error.column },
      hint: "correct the file at that place",
    });
  }
}
