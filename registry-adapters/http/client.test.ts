import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { CLOSED_URL } from "../../fixtures/harness/sandbox.ts";
import { formOf, json, startServer } from "../../fixtures/registries/server.ts";
import { createEnvironment } from "../../manifest/environment.ts";
import { LIMITS } from "../../support/limits.ts";
import { silentReporter } from "../../support/reporter.ts";
import { withoutCredentials } from "./address.ts";
import { closeHttp, send } from "./client.ts";
import { bearerCredential, originAuthority } from "./credentials.ts";
import { statusError } from "./failures.ts";
import { multipart } from "./multipart.ts";

const environmentWith = (variables = {}, rest = {}) => createEnvironment({ variables, ...rest });
const hello = () => ({ body: "hello" });
const redirect = (location, status = 302) => ({ status, headers: { location } });
const tokenFor = (url) =>
  originAuthority(url, bearerCredential("s3cret", "the test's token"), "set a token");
const get = (url, rest, variables) => send(environmentWith(variables), { url, ...rest });

async function rawServer(t, listener) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return Object.assign(server, { url: `http://127.0.0.1:${server.address().port}` });
}

describe("faults", { concurrency: true }, () => {
  for (const kind of ["503", "429", "reset", "cut-off", "stall"]) {
    test(`a read is repeated after a ${kind}`, async (t) => {
      const server = await startServer(t, hello, { fault: ({ attempt }) => attempt === 1 && kind });
      const reply = await get(server.url, {}, kind === "stall" ? { BALL_HTTP_TIMEOUT: "1" } : {});
      assert.equal(String(reply.body), "hello");
    });
  }

  test("a server that keeps failing is given up, and its answer is reported", async (t) => {
    const server = await startServer(t, () => json({ error: "down for repairs" }, 503));
    const error = statusError(await get(server.url));
    assert.equal(server.requests.length, 5);
    assert.equal(error.code, "network");
    assert.match(error.message, /answered 503 \(down for repairs\)/);
  });

  test("a body that stalls every time names the variable that allows more time", async (t) => {
    const server = await rawServer(t, (_, response) => response.write("half"));
    await assert.rejects(get(server.url, {}, { BALL_HTTP_TIMEOUT: "0.1" }), {
      message: /timed out/,
      hint: /BALL_HTTP_TIMEOUT/,
    });
    await assert.rejects(get(server.url, {}, { BALL_HTTP_TIMEOUT: "soon" }), {
      code: "configuration",
    });
  });

  test("Retry-After is waited out, unless it is too far off", async (t) => {
    const times = [];
    const busy = (after) => ({ status: 429, headers: { "retry-after": after } });
    const server = await startServer(t, () => (times.push(Date.now()) === 1 ? busy("1") : hello()));
    await get(server.url);
    assert.ok(times[1] - times[0] >= 990);
    server.fault = () => busy(new Date(Date.now() + 3_600_000).toUTCString());
    assert.match(statusError(await get(server.url)).hint, /try again in 3\d{3} seconds/);
    assert.equal(server.requests.length, 3);
  });

  test("an upload is sent once, unless it is marked repeatable", async (t) => {
    const server = await startServer(t, hello, {
      fault: ({ attempt }) => attempt === 1 && "reset",
    });
    const upload = { method: "PUT", body: "x" };
    await assert.rejects(get(`${server.url}/a`, upload), { code: "network" });
    assert.equal(server.requests.length, 1);
    assert.equal((await get(`${server.url}/b`, { ...upload, repeatable: true })).status, 200);
  });

  test("closing fails what is in flight or waiting, and a later request starts afresh", async (t) => {
    const fault = ({ path }) =>
      ({ "/stall": "stall", "/busy": { status: 503, headers: { "retry-after": "50" } } })[path];
    const server = await startServer(t, hello, { fault });
    const environment = environmentWith({ BALL_HTTP_TIMEOUT: "600" });
    const pending = ["/stall", "/busy"].map((path) =>
      assert.rejects(send(environment, { url: server.url + path }), { code: "network" }),
    );
    while (server.requests.length < 2) await sleep(10);
    closeHttp(environment);
    await Promise.all(pending);
    assert.equal((await send(environment, { url: server.url })).status, 200);
  });
});

describe("credentials and redirects", () => {
  test("a credential follows a redirect within its origin, and not to another port", async (t) => {
    const other = await startServer(t, hello);
    const home = await startServer(t, ({ path }) => redirect(path === "/" ? "/next" : other.url));
    await get(home.url, { authority: tokenFor(home.url) });
    await get(home.url.replace("//", "//me:pw@"));
    const sent = (server) => server.requests.map(({ headers }) => headers.authorization);
    assert.deepEqual(sent(home), [
      "Bearer s3cret",
      "Bearer s3cret",
      "Basic bWU6cHc=",
      "Basic bWU6cHc=",
    ]);
    assert.deepEqual(sent(other), [undefined, undefined]);
  });

  test("a refusal names the credential, and hides it even when the server repeats it", async (t) => {
    const server = await startServer(t, ({ headers }) =>
      json({ error: `bad ${headers.authorization}` }, 403),
    );
    const error = statusError(
      await get(`${server.url}/x?sig=abcdef`, { authority: tokenFor(server.url) }),
    );
    assert.equal(
      error.message,
      `${server.url}/x answered 403 (bad Bearer ***): it refused the test's token`,
    );
    assert.deepEqual([error.code, error.hint], ["credentials", "set a token"]);
  });

  test("a loop of redirects and a redirect to a file are refused", async (t) => {
    const server = await startServer(t, ({ path }) =>
      redirect(path === "/file" ? "file:///x" : "/"),
    );
    await assert.rejects(get(server.url), { code: "limit", message: /redirects/ });
    await assert.rejects(get(`${server.url}/file`), { message: /not https/ });
  });

  test("an upload is repeated for a 307, and any other redirect is the caller's", async (t) => {
    const server = await startServer(t, ({ path, body }) =>
      path === "/end" ? { body } : redirect("/end", Number(path.slice(1))),
    );
    const post = (status, rest) =>
      get(`${server.url}/${status}`, { method: "POST", body: "x", ...rest });
    assert.equal(String((await post(307)).body), "x");
    assert.equal((await post(302)).status, 302);
    assert.equal((await post(307, { followRedirects: false })).headers.location, "/end");
  });

  test("a URL is stored without its secrets", () => {
    const cases = {
      "https://me:p@ss@example.com/a.git": "https://example.com/a.git",
      "https://token@example.com/a@b": "https://example.com/a@b",
      "ssh://git:pw@example.com/a.git": "ssh://git@example.com/a.git",
      "git@example.com:a.git": "git@example.com:a.git",
      "https://example.com/a?private_token=x&ref=main": "https://example.com/a?ref=main",
    };
    for (const [url, expected] of Object.entries(cases)) {
      assert.equal(withoutCredentials(url), expected);
    }
  });
});

describe("connections", () => {
  test("many requests share a bounded number of connections, and report progress", async (t) => {
    const server = await rawServer(t, (_, response) => setTimeout(() => response.end(), 5));
    let connections = 0;
    server.on("connection", () => connections++);
    const counts = [];
    const reporter = { ...silentReporter, progress: (...count) => counts.push(count) };
    const environment = environmentWith({}, { reporter });
    await Promise.all(Array.from({ length: 200 }, () => send(environment, { url: server.url })));
    assert.ok(connections > 1 && connections <= 64, `${connections} connections`);
    assert.deepEqual(
      [counts[0], counts.at(-1)],
      [
        [0, 1],
        [200, 200],
      ],
    );
  });

  test("the proxy variables are honoured, with their login and exceptions", async (t) => {
    const proxy = await startServer(t, () => ({ body: "by proxy" }));
    const direct = await startServer(t, hello);
    const HTTP_PROXY = proxy.url.replace("http://", "me:pw@");
    assert.equal(String((await get(`${CLOSED_URL}/x`, {}, { HTTP_PROXY })).body), "by proxy");
    assert.equal(proxy.requests[0].path, `${CLOSED_URL}/x`);
    assert.equal(proxy.requests[0].headers["proxy-authorization"], "Basic bWU6cHc=");
    assert.equal(
      String((await get(direct.url, {}, { HTTP_PROXY, no_proxy: "127.0.0.1" })).body),
      "hello",
    );
    proxy.fault = () => ({ status: 407 });
    await assert.rejects(get(direct.url, {}, { HTTP_PROXY }), {
      code: "credentials",
      message: /proxy wants a login/,
    });
  });

  test("gzip is unpacked, up to the limit on a download", async (t) => {
    const gzipped = (body) => ({ headers: { "content-encoding": "gzip" }, body });
    const server = await startServer(t, () => gzipped(gzipSync("hello")));
    assert.equal(String((await get(server.url)).body), "hello");
    server.fault = () => gzipped(Buffer.concat(Array(129).fill(gzipSync(Buffer.alloc(2 ** 20)))));
    await assert.rejects(get(server.url), { code: "limit" });
  });

  test("a download is refused once it is announced as too large, or turns out so", async (t) => {
    const chunk = Buffer.alloc(2 ** 20);
    const server = await rawServer(t, ({ url }, response) => {
      if (url === "/announced") response.setHeader("content-length", LIMITS.downloadBytes + 1);
      else response.on("drain", () => response.write(chunk));
      response.write(chunk);
    });
    await assert.rejects(get(`${server.url}/announced`), { code: "limit" });
    await assert.rejects(get(`${server.url}/endless`), { code: "limit" });
  });

  test("a form arrives with its text and bytes unchanged", async (t) => {
    const server = await startServer(t, hello);
    const bytes = Buffer.from([0, 255, 13, 10]);
    const form = multipart([
      { name: "text", value: "a\nb é" },
      { name: "file", value: bytes, filename: 'a"b.zip' },
    ]);
    await get(server.url, { method: "POST", ...form });
    assert.deepEqual(await formOf(server.requests[0]), [
      ["text", "a\nb é"],
      ["file", { name: 'a"b.zip', bytes }],
    ]);
  });
});
