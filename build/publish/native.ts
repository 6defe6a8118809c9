import type { Manifest } from "../../manifest/manifest.ts";
import { encodeBinary } from "../../proto/binary.ts";
import type { Module } from "../../proto/schema.ts";
import { send } from "../../registry-adapters/http/client.ts";
import { statusError } from "../../registry-adapters/http/failures.ts";
import { openNativeClient } from "../../registry-adapters/native/client.ts";
import { locateRegistry } from "../../registry-adapters/native/location.ts";
import { WHO_AM_I } from "../../registry-adapters/native/protocol.ts";
import { MODULE_FILE } from "../targets/package-info.ts";
import { type Destination, type PublisherOptions } from "./destination.ts";

export async function nativeDestination(
  { name, version }: Manifest,
  module: Module,
  options: PublisherOptions,
): Promise<Destination> {
  const client = await openNativeClient(options);
  client.check({ name, version }, module);
  const location = await locateRegistry(options);
  const server = "url" in location ? location : undefined;
  const credential = server?.authority.credentialFor(new URL(server.url));
  return {
    name,
    version,
    address: client.address,
    credential: credential?.source,
    loginHint: server?.authority.hint,
    needs: [],
    async prepare({ isListed }) {
      if (server && credential) {
        const request = { ...server, url: `${server.url}/${WHO_AM_I}`, acceptsHtml: true };
        const reply = await send(options.environment, request);
        if (reply.status === 401) throw statusError(reply);
      }
      if (isListed) return undefined;
      return {
        files: [{ path: MODULE_FILE, content: encodeBinary(module) }],
        async send() {
          await client.publish({ name, version }, module);
        },
      };
    },
  };
}
