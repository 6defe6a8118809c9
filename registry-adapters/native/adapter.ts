// The native registry, whether it is a folder, a static host or `ball registry serve`.
import { packageModuleOf } from "../../language/package-module.ts";
import { parseBallFile } from "../../language/read-file.ts";
import { unwrapAny } from "../../proto/binary.ts";
import { BallFormatError } from "../../proto/errors.ts";
import { integrityOfBytes, moduleIntegrity } from "../../proto/integrity.ts";
import { BallError, isBallError } from "../../support/errors.ts";
import { fileTreeOf } from "../../support/file-tree.ts";
import { isIntegrity } from "../../support/hash.ts";
import { memoizeByValue } from "../../support/memoize.ts";
import type { AdapterOptions, RegistryAdapter } from "../adapter.ts";
import { REGISTRIES } from "../table.ts";
import { readIndex, readModule } from "./folder.ts";
import { locateRegistry } from "./location.ts";
import { listingOf, type NativeRelease } from "./package-index.ts";
import { type PackageIndex } from "./protocol.ts";
import { RemoteRegistry } from "./remote.ts";

interface Reader {
  index(name: string): Promise<PackageIndex | undefined>;
  module(integrity: string): Promise<Uint8Array | undefined>;
}

const MODULE_FILE = "module.ball.bin";

export function openAdapter(options: AdapterOptions): RegistryAdapter<NativeRelease> {
  const registryAt = memoizeByValue(async (registryUrl: string | undefined): Promise<Reader> => {
    const location = await locateRegistry(options, registryUrl);
    if (!("folder" in location)) return new RemoteRegistry(options, location);
    return {
      index: async (name) => readIndex(location.folder, name)?.index,
      module: async (integrity) => readModule(location.folder, integrity),
    };
  });
  return {
    async list({ name, registryUrl }) {
      const index = await (
        await registryAt(registryUrl)
      ).index(REGISTRIES.ball.normalizeName(name));
      return index && listingOf(index);
    },
    async download({ name, registryUrl }, { version, integrity }) {
      const subject = `${name} ${version}`;
      const file = await (await registryAt(registryUrl)).module(integrity);
      if (!file) {
        // Not "not-found": the version exists, so the solver must not pass over it.
        throw new BallError(
          "network",
          `the registry lists ${subject} but does not have its module`,
          {
            hint: "if the registry is a mirror, copy v1/modules before v1/packages",
          },
        );
      }
      verifyModule(file, integrity, subject);
      return { ...fileTreeOf(new Map([[MODULE_FILE, file]])), modulePath: MODULE_FILE };
    },
    async downloadByIntegrity({ registryUrl }, integrity) {
      return isIntegrity(integrity) ? (await registryAt(registryUrl)).module(integrity) : undefined;
    },
  };
}

function verifyModule(file: Uint8Array, expected: string, subject: string): void {
  let actual: string | undefined;
  try {
    // Our own files hold the very bytes that were hashed. Another writer's may need decoding.
    actual = integrityOfBytes(unwrapAny(file).payload);
    if (actual !== expected) {
      actual = moduleIntegrity(packageModuleOf(parseBallFile(file, subject)));
    }
  } catch (error) {
    if (!(error instanceof BallFormatError || isBallError(error))) throw error;
  }
  if (actual === expected) return;
  throw new BallError(
    "integrity",
    `${subject} is listed with the hash ${expected}, but the registry's file has ${actual ?? integrityOfBytes(file)}`,
    {
      hint: "the file was damaged or replaced: tell whoever runs the registry",
    },
  );
}
