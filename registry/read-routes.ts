// The plain files that any static host could serve, and the batches that only this server offers.
import { promisify } from "node:util";
import { constants, gzip } from "node:zlib";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { recordOf } from "../registry-adapters/listing-fields.ts";
import { readModule } from "../registry-adapters/native/folder.ts";
import {
  encodeFrames,
  encodeIndexFiles,
  FRAMES_TYPE,
  type IndexFiles,
  MOST_LISTINGS,
} from "../registry-adapters/native/frames.ts";
import {
  BATCH_LISTINGS,
  BATCH_MODULES,
  BATCH_SIZE,
  indexPath,
  MODULES,
  Refusal,
} from "../registry-adapters/native/protocol.ts";
import { isIntegrity } from "../support/hash.ts";
import type { Catalog } from "./catalog.ts";

/** A batch reply ends with the entry that takes it past this size. */
const BATCH_REPLY_BYTES = 32 * 1024 * 1024;
const NOTHING = new Uint8Array();

export function addReadRoutes(app: FastifyInstance, catalog: Catalog): void {
  app.get<{ Params: { name: string } }>(`/${indexPath(":name")}`, (request, reply) => {
    const entry = catalog.get(request.params.name);
    if (!entry) throw new Refusal(404, "there is no such package", "check the name");
    reply.type("application/json").header("cache-control", "no-cache");
    return sendFile(request, reply, entry.etag, entry.bytes);
  });

  app.get<{ Params: { file: string } }>(`/${MODULES}/:file`, (request, reply) => {
    const integrity = request.params.file.replace(/^(.*)\.ball\.bin$|.*/s, "sha256:$1");
    const file = isIntegrity(integrity) && readModule(catalog.folder, integrity);
    if (!file) throw new Refusal(404, "there is no such module", "check the hash");
    reply
      .type("application/octet-stream")
      .header("cache-control", "public, max-age=31536000, immutable");
    return sendFile(request, reply, `"${integrity}"`, file);
  });

  app.post(`/${BATCH_LISTINGS}`, (request, reply) =>
    sendFrames(
      request,
      reply,
      encodeIndexFiles(reachableIndexes(catalog, listIn(request, "names"))),
    ),
  );

  app.post(`/${BATCH_MODULES}`, (request, reply) => {
    const files: Uint8Array[] = [];
    let size = 0;
    for (const integrity of listIn(request, "modules")) {
      const file = (isIntegrity(integrity) && readModule(catalog.folder, integrity)) || NOTHING;
      files.push(file);
      if ((size += file.length) > BATCH_REPLY_BYTES) break;
    }
    return sendFrames(request, reply, encodeFrames(files));
  });
}

/** Breadth first, so that a reply which is cut short holds what the solver needs soonest. */
function reachableIndexes(catalog: Catalog, names: readonly string[]): IndexFiles {
  const files: IndexFiles = new Map();
  const queue = new Set(names);
  let size = 0;
  for (const name of queue) {
    if (size > BATCH_REPLY_BYTES || files.size === MOST_LISTINGS) break;
    const entry = catalog.getIfWhole(name);
    // Left out, so that it fails only the client that goes on to ask for it.
    if (entry === null) continue;
    const { bytes = NOTHING, needs = [] } = entry ?? {};
    files.set(name, bytes);
    size += bytes.length;
    for (const each of needs) queue.add(each);
  }
  return files;
}

function listIn({ body }: FastifyRequest, key: string): string[] {
  let list: unknown;
  try {
    list = recordOf(JSON.parse(String(body)))[key];
  } catch {
    list = undefined;
  }
  if (
    Array.isArray(list) &&
    list.length <= BATCH_SIZE &&
    list.every((each) => typeof each === "string")
  ) {
    return list;
  }
  throw new Refusal(
    400,
    "this is not a batch request",
    `send {"${key}": […]} with at most ${BATCH_SIZE} strings`,
  );
}

function sendFile(request: FastifyRequest, reply: FastifyReply, etag: string, bytes: Buffer) {
  reply.header("etag", etag);
  return request.headers["if-none-match"]?.includes(etag)
    ? reply.code(304).send()
    : reply.send(bytes);
}

async function sendFrames({ headers, socket }: FastifyRequest, reply: FastifyReply, body: Buffer) {
  reply.type(FRAMES_TYPE);
  // On one machine, compressing takes longer than sending.
  const isNear = socket.remoteAddress === socket.localAddress;
  if (isNear || !headers["accept-encoding"]?.includes("gzip")) return body;
  reply.header("content-encoding", "gzip");
  return promisify(gzip)(body, { level: constants.Z_BEST_SPEED });
}
