// Pooled connections, on undici's lowest level: its streams and fetch cost more than the requests.
import type { Dispatcher } from "undici";
import Pool from "undici/lib/dispatcher/pool.js";
import type { Environment } from "../../manifest/environment.ts";
import { LIMITS, overLimit } from "../../support/limits.ts";
import { gunzip } from "../archives/gzip.ts";
import { displayUrl, parseHttpUrl } from "./address.ts";
import type { Exchange, RawReply, Transport } from "./request.ts";

const CONNECTIONS_PER_ORIGIN = 64;

/** Aborting `signal` closes every connection, also those that are still being made. */
export async function openConnections(
  { variables }: Environment,
  connectTimeout: number,
  signal: AbortSignal,
): Promise<Transport> {
  const options = {
    connections: CONNECTIONS_PER_ORIGIN,
    connect: { timeout: connectTimeout, signal },
  };
  const proxied = await proxyDispatcher(variables, options);
  const dispatchers = new Map<string, Dispatcher>();
  signal.addEventListener("abort", () => {
    for (const each of dispatchers.values()) each.destroy().catch(() => undefined);
  });
  return async (exchange) => {
    signal.throwIfAborted();
    const { origin } = exchange.url;
    let dispatcher = dispatchers.get(origin);
    if (!dispatcher) dispatchers.set(origin, (dispatcher = proxied ?? new Pool(origin, options)));
    const reply = await dispatch(dispatcher, exchange);
    if (reply.body.length === 0 || !reply.headers["content-encoding"]?.includes("gzip")) {
      return reply;
    }
    return { ...reply, body: gunzip(reply.body, "downloadBytes", displayUrl(exchange.url)) };
  };
}

async function proxyDispatcher(
  variables: Environment["variables"],
  options: Pool.Options,
): Promise<Dispatcher | undefined> {
  const setting = (name: string) => (variables[name] || variables[name.toUpperCase()] || "").trim();
  const proxyFor = (scheme: string) => {
    const address = setting(`${scheme}_proxy`) || setting("all_proxy");
    if (address === "" || address.startsWith("socks")) return address;
    return parseHttpUrl(address.includes("://") ? address : `http://${address}`).href;
  };
  const [httpProxy, httpsProxy] = [proxyFor("http"), proxyFor("https")];
  if (!httpProxy && !httpsProxy) return undefined;
  const { EnvHttpProxyAgent } = await import("undici");
  const noProxy = setting("no_proxy");
  // Many proxies refuse a tunnel to a plain HTTP port.
  const routes = { httpProxy, httpsProxy, noProxy, proxyTunnel: false };
  return new EnvHttpProxyAgent({ ...options, ...routes });
}

function dispatch(
  dispatcher: Dispatcher,
  { url, method, headers, body, timeout }: Exchange,
): Promise<RawReply> {
  return new Promise((resolve, reject) => {
    const reply = { status: 0, headers: {} as Record<string, string | undefined> };
    const chunks: Buffer[] = [];
    let size = 0;
    const tooLarge = () => overLimit(displayUrl(url), "downloadBytes");
    dispatcher.dispatch(
      {
        origin: url.origin,
        path: url.pathname + url.search,
        method,
        headers: { "accept-encoding": "gzip", ...headers },
        body,
        headersTimeout: timeout,
        bodyTimeout: timeout,
      },
      {
        // undici tells its two handler interfaces apart by this method.
        onRequestStart: () => undefined,
        onResponseStart(controller, status, received) {
          reply.status = status;
          for (const [name, value] of Object.entries(received)) {
            reply.headers[name] = Array.isArray(value) ? value.join(", ") : value;
          }
          if (Number(received["content-length"]) > LIMITS.downloadBytes) {
            controller.abort(tooLarge());
          }
        },
        onResponseData(controller, chunk) {
          chunks.push(chunk);
          size += chunk.length;
          if (size > LIMITS.downloadBytes) controller.abort(tooLarge());
        },
        onResponseEnd: () => resolve({ ...reply, body: Buffer.concat(chunks, size) }),
        onResponseError: (_controller, error) => reject(error),
      },
    );
  });
}
