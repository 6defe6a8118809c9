import assert from "node:assert/strict";
import { test } from "node:test";
import { fn, int, moduleFile, op, programFile } from "../fixtures/harness/ball-json.ts";
import { sandbox } from "../fixtures/harness/sandbox.ts";
import { startRegistry } from "./server.ts";
import { createToken } from "./tokens.ts";

async function setUp(t, settings = {}) {
  const work = sandbox(t);
  const token = await createToken(work.root, "alice");
  const { url, close } = await startRegistry({ folder: work.root, port: 0, ...settings });
  t.after(close);
  const get = (path, headers = {}) => fetch(`${url}/${path}`, { headers });
  const put = (path, body, headers = { authorization: `Bearer ${token}` }) =>
    fetch(`${url}/v1/packages/${path}`, {
      method: "PUT",
      headers,
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
  return { work, url, get, put };
}

test("answers each kind of upload with its status", async (t) => {
  const { work, put } = await setUp(t, { maxUploadBytes: 2000 });
  const units = moduleFile("units");
  const bob = { authorization: `Bearer ${await createToken(work.root, "bob")}` };
  for (const [status, ...request] of [
    [401, "units/1.0.0", units, {}],
    [201, "units/1.0.0", units],
    [200, "units/1.0.0", units],
    [409, "units/1.0.0", moduleFile("other")],
    [403, "UNITS/2.0.0", units, bob],
    [201, "app/1.0.0", programFile([moduleFile("main", [fn("main", [], int(1))])])],
    [400, "units/2.0.0", "not a module"],
    [400, "units/2.0.0", ""],
    [400, "units/2.0.0", {}],
    [400, "units/2.0.0", moduleFile("units", [fn("twice", [], int(1)), fn("twice", [], int(2))])],
    [400, "units/latest", units],
    [400, "..%2Fprivate/1.0.0", units],
    [413, "units/2.0.0", moduleFile("units", [], { description: "x".repeat(2000) })],
  ]) {
    const reply = await put(...request);
    assert.equal(reply.status, status, `${request[0]}: ${await reply.text()}`);
  }
});

test("serves the folder's public files with cache headers, and nothing else", async (t) => {
  const { get, put } = await setUp(t);
  const { integrity } = await (await put("units/1.0.0", moduleFile("units"))).json();
  for (const [path, caching] of [
    ["v1/packages/units/index.json", /no-cache/],
    [`v1/modules/${integrity.slice(7)}.ball.bin`, /immutable/],
  ]) {
    const { headers } = await get(path);
    assert.match(headers.get("cache-control"), caching);
    assert.equal((await get(path, { "if-none-match": headers.get("etag") })).status, 304);
  }
  for (const path of [
    "private/tokens.json",
    "v1/modules/..%2F..%2Fprivate%2Ftokens.json",
    "v1/packages/..%2F../index.json",
    `v1/modules/${"0".repeat(64)}.ball.bin`,
  ]) {
    const { status, headers } = await get(path);
    assert.deepEqual([status, headers.get("cache-control")], [404, "no-store"], path);
  }
});

test("refuses a batch that is not a list of names", async (t) => {
  const { url } = await setUp(t);
  for (const body of ["", "{", '{"names":[1]}', JSON.stringify({ names: Array(5001).fill("a") })]) {
    assert.equal((await fetch(`${url}/v1/batch/listings`, { method: "POST", body })).status, 400);
  }
});

test("20 publishes at once lose nothing, and of rivals for one version one wins", async (t) => {
  const { get, put } = await setUp(t);
  const statuses = async (versionOf) => {
    const replies = Array.from({ length: 20 }, (_, n) =>
      put(`units/${versionOf(n)}`, moduleFile(`m${n}`)),
    );
    return (await Promise.all(replies)).map(({ status }) => status).sort();
  };
  assert.deepEqual(await statuses((n) => `1.0.${n}`), Array(20).fill(201));
  assert.deepEqual(await statuses(() => "2.0.0"), [201, ...Array(19).fill(409)]);
  assert.equal((await (await get("v1/packages/units/index.json")).json()).versions.length, 21);
});

test("accepts a module 1,000 levels deep, and refuses a deeper one", async (t) => {
  const { put } = await setUp(t);
  const nested = (depth) => {
    const [open, close] = JSON.stringify(op("add", "HOLE", int(1))).split('"HOLE"');
    const body = open.repeat(depth - 1) + JSON.stringify(int(1)) + close.repeat(depth - 1);
    return JSON.stringify(moduleFile("deep", [fn("sum", [], "HOLE")])).replace('"HOLE"', body);
  };
  assert.equal((await put("deep/1.0.0", nested(1000))).status, 201);
  assert.match(
    (await (await put("deep/2.0.0", nested(5000))).json()).error,
    /deeper than the limit/,
  );
});

test("limits each address's rate, except for the health route", async (t) => {
  const { get, put } = await setUp(t, { readsPerMinute: 2, writesPerMinute: 1 });
  const read = () =>
    get("v1/packages/units/index.json", { "x-forwarded-for": String(Math.random()) });
  const replies = [
    await read(),
    await read(),
    await read(),
    await put("a/1.0.0", {}, {}),
    await put("a/1.0.0", {}, {}),
    await get("health"),
  ];
  assert.deepEqual(
    replies.map(({ status }) => status),
    [404, 404, 429, 401, 429, 200],
  );
  assert.ok(Number(replies[2].headers.get("retry-after")) > 0);
});

test("says so when the port is taken", async (t) => {
  const { work, url } = await setUp(t);
  await assert.rejects(
    startRegistry({ folder: work.root, port: Number(new URL(url).port) }),
    /the port is in use/,
  );
});
