// The `registries` section, which a manifest and the user's configuration share.
import { dirname } from "node:path";
import { type DataDocument, readDocument } from "./document.ts";
import { atEntry } from "./entry.ts";
import type { Manifest } from "./manifest.ts";
import { registryAddress } from "./registry-address.ts";
import { type ManifestData, userConfigSchema } from "./schema.ts";
import { checkShape } from "./shape.ts";
import { parseYaml } from "./yaml-syntax.ts";

export function readRegistries(
  registries: ManifestData["registries"],
  document: DataDocument,
): Manifest["registries"] {
  const folder = dirname(document.locate([]).file);
  return Object.fromEntries(
    Object.entries(registries ?? {}).flatMap(([kind, address]) =>
      address
        ? [
            [
              kind,
              atEntry({ document, path: ["registries", kind] }, () =>
                registryAddress(address, folder),
              ),
            ],
          ]
        : [],
    ),
  );
}

export function parseUserRegistries(bytes: Uint8Array, path: string): Manifest["registries"] {
  const document = readDocument(parseYaml(bytes, path, "configuration"));
  return readRegistries(checkShape(userConfigSchema, document).registries, document);
}
