// The two kinds of read that adapters make: listings, which change, and files, which do not.
import { BallError } from "../../support/errors.ts";
import { isRecord, type JsonRecord } from "../../support/json.ts";
import { decodeText } from "../../support/text.ts";
import type { AdapterOptions } from "../adapter.ts";
import { displayUrl, parseHttpUrl, withoutCredentials } from "./address.ts";
import { send } from "./client.ts";
import { statusError, unreadableReply } from "./failures.ts";
import { type HttpReply, type HttpRequest, isSuccess, type RawReply } from "./request.ts";

const MISSING = [404, 410, 451];
const KEPT_HEADERS = ["etag", "last-modified", "content-type"];

type FetchOptions = Pick<AdapterOptions, "environment" | "offline">;

/** Undefined when the server has no such file. */
export async function fetchFileIfPresent(
  options: FetchOptions,
  request: HttpRequest,
): Promise<Buffer | undefined> {
  const reply = await sendOnline(options, request);
  return MISSING.includes(reply.status) ? undefined : successful(reply).body;
}

export async function fetchFile(options: FetchOptions, request: HttpRequest): Promise<Buffer> {
  // A server that labels a .tgz as gzip-encoded would otherwise hand over other bytes.
  const headers = { "accept-encoding": "identity", ...request.headers };
  return successful(await sendOnline(options, { ...request, headers })).body;
}

/**
 * Reads a document that may have changed, asking only whether it did when the cache has a copy.
 * A reply is cached once `parse` has accepted it. Undefined when the server has no such document.
 */
export async function fetchListing<T>(
  options: FetchOptions & Pick<AdapterOptions, "cache">,
  request: HttpRequest,
  parse: (reply: HttpReply) => T,
): Promise<T | undefined> {
  const key = `${withoutCredentials(request.url)} ${request.headers?.accept ?? ""}`;
  const stored = options.cache.read(key);
  const cached = stored && decodeReply(stored, request);
  const interpret = (reply: HttpReply) =>
    MISSING.includes(reply.status) ? undefined : parse(successful(reply));
  if (cached && options.offline) return interpret(cached);

  const headers = { ...request.headers, ...(cached && conditionsFor(cached)) };
  const reply = await sendOnline(options, { ...request, headers });
  if (cached && reply.status === 304) return interpret(cached);
  const listing = interpret(reply);
  const entry = encodeReply(reply);
  if (!stored || !entry.equals(stored)) options.cache.write(key, entry);
  return listing;
}

/** A reply's JSON object. `expected` says in an error what it should have been. */
export function jsonOf(reply: HttpReply, expected: string): JsonRecord {
  let json: unknown;
  try {
    json = JSON.parse(decodeText(reply.body).text);
  } catch (cause) {
    throw unreadableReply(reply, expected, cause);
  }
  if (!isRecord(json)) throw unreadableReply(reply, expected);
  return json;
}

function sendOnline({ environment, offline }: FetchOptions, request: HttpRequest) {
  if (!offline) return send(environment, request);
  const url = displayUrl(parseHttpUrl(request.url));
  throw new BallError("offline", `${url} is not in the cache, and ball is offline`, {
    hint: "run the command once without --offline or --frozen",
  });
}

function successful(reply: HttpReply): HttpReply {
  if (!isSuccess(reply)) throw statusError(reply);
  return reply;
}

function conditionsFor({ headers }: RawReply): Record<string, string> {
  if (headers.etag) return { "if-none-match": headers.etag };
  return headers["last-modified"] ? { "if-modified-since": headers["last-modified"] } : {};
}

/** A cache entry is one line of JSON, then the body. */
function encodeReply(reply: HttpReply): Buffer {
  const headers = Object.fromEntries(KEPT_HEADERS.map((name) => [name, reply.headers[name]]));
  // Dates count whole seconds: a second change within the same one would go unseen.
  const age = Date.parse(reply.headers.date ?? "") - Date.parse(headers["last-modified"] ?? "");
  if (!(age > 1000)) headers["last-modified"] = undefined;
  const found = isSuccess(reply);
  const head = { status: reply.status, url: displayUrl(reply.url), headers: found ? headers : {} };
  return Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), ...(found ? [reply.body] : [])]);
}

function decodeReply(entry: Uint8Array, request: HttpRequest): HttpReply | undefined {
  const bytes = Buffer.from(entry.buffer, entry.byteOffset, entry.length);
  const end = bytes.indexOf("\n");
  try {
    const head = JSON.parse(bytes.toString("utf8", 0, end)) as RawReply & { url: string };
    const body = bytes.subarray(end + 1);
    return { ...head, url: new URL(head.url), body, request, credential: undefined };
  } catch {
    return undefined;
  }
}
