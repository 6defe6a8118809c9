// npm's own transport, for what .npmrc can ask of a connection: a CA file, a client certificate,
// a proxy. It makes single exchanges, so that retries, limits and credentials follow the same rules
// as on every other connection.
import { getAgent } from "@npmcli/agent";
import pacote from "pacote";
import { isBallError, messageOf, systemCode } from "../../support/errors.ts";
import { LIMITS, overLimit } from "../../support/limits.ts";
import { displayUrl } from "../http/address.ts";
import type { RawReply, Transport } from "../http/request.ts";
import { recordOf } from "../listing-fields.ts";
import type { NpmConfig } from "./config.ts";

// pacote's front door picks a fetcher from the look of a URL, and could pick git, which runs scripts.
const { RemoteFetcher } = pacote as unknown as {
  RemoteFetcher: new (
    url: string,
    options: object,
  ) => { tarballStream<T>(read: (stream: AsyncIterable<Buffer>) => Promise<T>): Promise<T> };
};

const NO_BODY = Buffer.alloc(0);

export const pacoteTransport =
  (config: NpmConfig): Transport =>
  async ({ url, headers, timeout, signal }) => {
    const connection = config.connectionFor(url);
    const rejectUnauthorized = connection?.strictSSL ?? true;
    let hops = 0;
    let location: string | undefined;
    // pacote would follow a redirect to another port with the credential, so it is stopped there.
    const agent = (target: URL) => {
      if (hops++ === 0) return getAgent(url.href, { ...connection, rejectUnauthorized, timeout });
      location ??= target.href;
      throw new Error("redirected");
    };
    const options = { ...connection, headers, timeout, signal, agent, retry: { retries: 0 } };
    try {
      const fetcher = new RemoteFetcher(url.href, { ...options, replaceRegistryHost: "never" });
      const body = await fetcher.tarballStream((stream) => collect(stream, url));
      return { status: 200, headers: {}, body };
    } catch (error) {
      if (location) return { status: 302, headers: { location }, body: NO_BODY };
      return replyIn(error);
    }
  };

async function collect(stream: AsyncIterable<Buffer>, url: URL): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMITS.downloadBytes) throw overLimit(displayUrl(url), "downloadBytes");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** pacote throws for every status from 400 up. */
function replyIn(error: unknown): RawReply {
  const { statusCode, headers, body } = recordOf(error);
  if (typeof statusCode !== "number") throw isBallError(error) ? error : connectionFault(error);
  const entries = Object.entries(recordOf(headers)).map(([name, value]) => [name, String(value)]);
  return {
    status: statusCode,
    headers: Object.fromEntries(entries) as Record<string, string>,
    body: Buffer.isBuffer(body) ? body : Buffer.from(JSON.stringify(body ?? "")),
  };
}

/** In the terms of the other transport, and without the URL, whose query can be a signature. */
function connectionFault(error: unknown): Error {
  const code = recordOf(error).type === "request-timeout" ? "ETIMEDOUT" : systemCode(error);
  const message = messageOf(error).replace(/^.*https?:\/\/\S+( failed, reason:)? ?/, "");
  return Object.assign(new Error(message), { code });
}
