import { join } from "node:path";
import { readFileIfPresent } from "../support/files.ts";
import type { RegistryKind } from "./dependency.ts";
import type { Environment } from "./environment.ts";
import type { Manifest } from "./manifest.ts";
import { registryAddress } from "./registry-address.ts";

/**
 * The address that Ball's own settings give a registry: a URL or an absolute folder. The variable
 * comes first, then the manifest, then $BALL_HOME/config.yaml.
 */
export async function configuredRegistry(
  kind: RegistryKind,
  manifestRegistries: Manifest["registries"],
  environment: Environment,
): Promise<string | undefined> {
  const variable = kind === "ball" ? "BALL_REGISTRY" : `BALL_${kind.toUpperCase()}_REGISTRY`;
  const written = environment.variables[variable]?.trim();
  if (written) return registryAddress(written, environment.cwd);
  return manifestRegistries[kind] ?? (await userRegistries(environment))[kind];
}

async function userRegistries({ ballHome }: Environment): Promise<Manifest["registries"]> {
  const path = join(ballHome, "config.yaml");
  const bytes = readFileIfPresent(path);
  return bytes ? (await import("./registries.ts")).parseUserRegistries(bytes, path) : {};
}
