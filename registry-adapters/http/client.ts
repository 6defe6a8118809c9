// The one way to the network: retries, redirects, credentials and progress for every request of a
// run. Importing it is cheap, since the connections load with the first request.
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Environment } from "../../manifest/environment.ts";
import { BallError, isBallError } from "../../support/errors.ts";
import { LIMITS, overLimit } from "../../support/limits.ts";
import { displayUrl, parseHttpUrl } from "./address.ts";
import { credentialInUrl } from "./credentials.ts";
import { connectionError, isHtml, loginPageError } from "./failures.ts";
import type { Exchange, HttpReply, HttpRequest, RawReply, Transport } from "./request.ts";
import { configuredTimeout, faultKindOf, isPassingStatus, Tries } from "./retry.ts";

const REDIRECTS = [301, 302, 303, 307, 308];

const clients = new WeakMap<Environment, HttpClient>();

/** Gives the last reply, whatever its status (see `statusError`). Throws when there is none. */
export async function send(environment: Environment, request: HttpRequest): Promise<HttpReply> {
  let client = clients.get(environment);
  if (!client) clients.set(environment, (client = new HttpClient(environment)));
  return client.send(request);
}

/** Fails whatever is in flight, so that the process can exit. A later request starts afresh. */
export function closeHttp(environment: Environment): void {
  clients.get(environment)?.close();
  clients.delete(environment);
}

class HttpClient {
  private readonly closing = new AbortController();
  private readonly timeout: number;
  private connections: Promise<Transport> | undefined;
  private started = 0;
  private finished = 0;

  constructor(private readonly environment: Environment) {
    this.timeout = configuredTimeout(environment);
    setMaxListeners(0, this.closing.signal);
  }

  async send(request: HttpRequest): Promise<HttpReply> {
    const { reporter } = this.environment;
    reporter.progress(this.finished, ++this.started);
    try {
      const reply = await this.follow(request);
      if (reply.status === 200 && !request.acceptsHtml && isHtml(reply)) {
        throw loginPageError(reply);
      }
      return reply;
    } finally {
      if (!this.closing.signal.aborted) reporter.progress(++this.finished, this.started);
    }
  }

  close(): void {
    this.closing.abort();
    this.environment.reporter.progress(this.started, this.started);
  }

  private async follow(request: HttpRequest): Promise<HttpReply> {
    const first = parseHttpUrl(request.url);
    const login = credentialInUrl(first);
    let { method = "GET", body } = request;
    let url = first;
    for (let hops = 0; hops <= LIMITS.redirects; hops++) {
      const configured = request.authority?.credentialFor(url);
      const credential = (url.origin === first.origin ? login : undefined) ?? configured;
      const headers = {
        "user-agent": "ball",
        ...request.headers,
        ...configured?.headers,
        ...credential?.headers,
      };
      const reply = await this.persist(request, { url, method, headers, body });
      const { location } = reply.headers;
      // Only 307 and 308 ask for an upload to be repeated; as a GET it would seem to succeed.
      const canFollow = body === undefined || (reply.status !== 301 && reply.status !== 302);
      const follows = request.followRedirects !== false && REDIRECTS.includes(reply.status);
      if (!follows || !canFollow || !location) return { ...reply, request, url, credential };
      if (reply.status === 303) [method, body] = ["GET", undefined];
      url = redirectTarget(url, location);
    }
    throw overLimit(displayUrl(first), "redirects");
  }

  private async persist(
    request: HttpRequest,
    hop: Omit<Exchange, "timeout" | "signal">,
  ): Promise<RawReply> {
    const { signal } = this.closing;
    const transport = request.transport ?? (await this.connect());
    const repeatable = request.repeatable ?? (hop.method === "GET" || hop.method === "HEAD");
    const tries = new Tries(this.timeout, repeatable);
    for (;;) {
      let pause: number | undefined;
      try {
        const reply = await transport({ ...hop, timeout: tries.timeout, signal });
        if (isPassingStatus(reply.status)) pause = tries.pauseAfter("passing", reply);
        if (pause === undefined) return reply;
      } catch (error) {
        if (isBallError(error)) throw error;
        if (!signal.aborted) pause = tries.pauseAfter(faultKindOf(error));
        if (pause === undefined) throw connectionError(hop.url, error);
      }
      await sleep(pause, undefined, { signal }).catch((error: unknown) => {
        throw connectionError(hop.url, error);
      });
    }
  }

  private connect(): Promise<Transport> {
    return (this.connections ??= import("./connections.ts").then(({ openConnections }) =>
      openConnections(this.environment, 2 * this.timeout, this.closing.signal),
    ));
  }
}

function redirectTarget(from: URL, location: string): URL {
  const target = URL.parse(location, from.href);
  if (target?.protocol === "https:" || target?.protocol === from.protocol) return target;
  throw new BallError("network", `${displayUrl(from)} redirects to an address that is not https`, {
    hint: "tell the operator of that server",
  });
}
