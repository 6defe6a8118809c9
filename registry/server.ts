import { accessSync, constants } from "node:fs";
import { type AddressInfo, isIPv6 } from "node:net";
import { resolve } from "node:path";
import type { FastifyError, FastifyInstance } from "fastify";
import { Refusal } from "../registry-adapters/native/protocol.ts";
import { BallError, messageOf, systemCode } from "../support/errors.ts";
import { fileError, makeFolder } from "../support/files.ts";
import { MIB } from "../support/limits.ts";
import { Catalog } from "./catalog.ts";
import { addReadRoutes } from "./read-routes.ts";
import { DEFAULT_SETTINGS, type ServerSettings } from "./settings.ts";
import { addPageRoutes } from "./web/routes.ts";
import { addWriteRoutes } from "./write-routes.ts";

export interface RunningRegistry {
  readonly url: string;
  /** Stops listening, and lets the requests that are under way finish. */
  close(): Promise<void>;
}

const REQUEST_TIMEOUT_MS = 5 * 60_000;
const SHUTDOWN_GRACE_MS = 5000;

export async function startRegistry(
  options: Pick<ServerSettings, "folder"> & Partial<ServerSettings>,
): Promise<RunningRegistry> {
  const settings = { ...DEFAULT_SETTINGS, ...options, folder: resolve(options.folder) };
  const { folder, host, port } = settings;
  try {
    makeFolder(folder);
  } catch (error) {
    throw fileError("create", folder, error);
  }
  const app = await createApp(settings);
  try {
    await app.listen({ host, port });
  } catch (cause) {
    const problem = systemCode(cause) === "EADDRINUSE" ? "the port is in use" : messageOf(cause);
    throw new BallError("configuration", `cannot listen on ${host} port ${port}: ${problem}`, {
      hint: "choose another --port or --host; --port 0 picks a free port",
      cause,
    });
  }
  const bound = app.server.address() as AddressInfo;
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${bound.port}`,
    close: () => shutDown(app),
  };
}

async function createApp(settings: ServerSettings): Promise<FastifyInstance> {
  const [{ fastify }, rateLimit] = await Promise.all([
    import("fastify"),
    import("@fastify/rate-limit"),
  ]);
  const app = fastify({
    trustProxy: settings.behindProxy && ((_address, hop) => hop === 0),
    requestTimeout: REQUEST_TIMEOUT_MS,
    routerOptions: { maxParamLength: 300 },
  });
  await app.register(rateLimit.default, { max: settings.readsPerMinute, timeWindow: 60_000 });
  // A Ball file is told by its content, whatever type the client gave it.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
  app.addHook("onRequest", async (_request, reply) => {
    reply.headers({ "x-content-type-options": "nosniff", "cache-control": "no-store" });
  });
  app.setNotFoundHandler((_request, reply) =>
    reply.code(404).send({ error: "there is nothing at this address" }),
  );
  app.setErrorHandler((error: FastifyError | Refusal, request, reply) => {
    const { status, ...body } = explain(error, request.routeOptions.bodyLimit);
    if (status >= 500) settings.reporter.warn(`${request.method} ${request.url}: ${error.message}`);
    if (status === 401) reply.header("www-authenticate", 'Bearer realm="ball"');
    return reply.code(status).send(body);
  });

  app.get("/health", { config: { rateLimit: false } }, () => {
    accessSync(settings.folder, constants.R_OK);
    return { status: "ok" };
  });
  const catalog = new Catalog(settings.folder);
  addReadRoutes(app, catalog);
  addWriteRoutes(app, settings);
  addPageRoutes(app, catalog);
  return app;
}

function explain(error: FastifyError | Refusal, bodyLimit: number) {
  if (error instanceof Refusal) {
    return { status: error.status, error: error.message, hint: error.hint };
  }
  const status = error.statusCode ?? 500;
  if (status === 413) {
    return {
      status,
      error: `the upload is over this registry's limit of ${bodyLimit / MIB} MiB`,
      hint: "make the module smaller, or ask the operator to raise --max-upload",
    };
  }
  // The message of a fault on our side can hold the server's paths.
  return { status, error: status < 500 ? error.message : "the registry failed; its log says why" };
}

async function shutDown(app: FastifyInstance): Promise<void> {
  const deadline = Date.now() + SHUTDOWN_GRACE_MS;
  // A kept-alive connection becomes idle only once its last reply is out.
  const sweeper = setInterval(() => {
    if (Date.now() < deadline) app.server.closeIdleConnections();
    else app.server.closeAllConnections();
  }, 50);
  await app.close().finally(() => clearInterval(sweeper));
}
