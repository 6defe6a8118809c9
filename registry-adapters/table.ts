// Every kind of registry. Importing this is cheap: an adapter loads when it is first opened.
import type { RegistryKind } from "../manifest/dependency.ts";
import { isPackageName, packageNameHint } from "../manifest/names.ts";
import { BallError } from "../support/errors.ts";
import type { AdapterOptions, RegistryAdapter } from "./adapter.ts";
import { normalizePypiName } from "./pypi/name.ts";
import { cargoVersions } from "./versions/cargo.ts";
import { mavenVersions } from "./versions/maven.ts";
import { npmVersions } from "./versions/npm.ts";
import { nugetVersions } from "./versions/nuget.ts";
import { pubVersions } from "./versions/pub.ts";
import { pypiVersions } from "./versions/pypi.ts";
import type { VersionScheme } from "./versions/scheme.ts";

export interface RegistryEntry {
  readonly scheme: VersionScheme;
  /** The one spelling of a package's name, safe in a path and a URL. Throws for an invalid name. */
  normalizeName(name: string): string;
  open(options: AdapterOptions): Promise<RegistryAdapter>;
}

interface AdapterFile {
  openAdapter(options: AdapterOptions): RegistryAdapter | Promise<RegistryAdapter>;
}

const lowerCase = (name: string) => name.toLowerCase();

export const REGISTRIES: Readonly<Record<RegistryKind, RegistryEntry>> = {
  ball: entry("ball", npmVersions, () => import("./native/adapter.ts"), lowerCase),
  npm: entry("npm", npmVersions, () => import("./npm/adapter.ts")),
  pub: entry("pub", pubVersions, () => import("./pub/adapter.ts")),
  pypi: entry("pypi", pypiVersions, () => import("./pypi/adapter.ts"), normalizePypiName),
  maven: entry("maven", mavenVersions, () => import("./maven/adapter.ts")),
  nuget: entry("nuget", nugetVersions, () => import("./nuget/adapter.ts"), lowerCase),
  cargo: entry("cargo", cargoVersions, () => import("./cargo/adapter.ts"), lowerCase),
};

/** `fold` maps the spellings that a registry takes for one package to one name. */
function entry(
  kind: RegistryKind,
  scheme: VersionScheme,
  load: () => Promise<AdapterFile>,
  fold = (name: string) => name,
): RegistryEntry {
  return {
    scheme,
    normalizeName(name) {
      if (isPackageName(kind, name)) return fold(name);
      throw new BallError("usage", `"${name}" is not a valid package name on ${kind}`, {
        hint: packageNameHint(kind, name),
      });
    },
    open: async (options) => (await load()).openAdapter(options),
  };
}
