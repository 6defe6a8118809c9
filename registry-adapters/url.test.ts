import assert from "node:assert/strict";
import { test } from "node:test";
import { startServer } from "../fixtures/registries/server.ts";
import { createEnvironment } from "../manifest/environment.ts";
import { downloadUrl } from "./url.ts";

const HEADERS = { "X-Key": "key ${KEY}" };

function download(url, { trusted = true, variables = { KEY: "s3cret" }, offline = false } = {}) {
  const environment = createEnvironment({ variables });
  return downloadUrl({ kind: "url", url, headers: HEADERS }, { trusted }, { environment, offline });
}

test("variables in headers are expanded for the user's own files only", async (t) => {
  const server = await startServer(t, ({ headers }) => ({ body: headers["x-key"] }));
  assert.equal(String(await download(server.url)), "key s3cret");
  assert.equal(String(await download(server.url, { trusted: false })), "key ${KEY}");
  await assert.rejects(download(server.url, { variables: {} }), {
    message: /KEY, which is not set/,
  });
});

test("no header follows a redirect to another origin", async (t) => {
  const other = await startServer(t, ({ headers }) => ({ body: headers["x-key"] ?? "none" }));
  const server = await startServer(t, () => ({ status: 302, headers: { location: other.url } }));
  assert.equal(String(await download(server.url)), "none");
});

test("each failure has its own error, and none shows a header's value", async (t) => {
  const server = await startServer(t, () => undefined);
  await assert.rejects(download(server.url), { code: "not-found" });
  await assert.rejects(download(server.url, { offline: true }), { code: "offline" });
  await assert.rejects(download("file:///module.ball.json"), {
    message: /not an http or https URL/,
  });
  const isDiscreet = ({ name, message }) =>
    name === "BallError" && /x-key/i.test(message) && !/s3cret/.test(message);
  await assert.rejects(download(server.url, { variables: { KEY: "s3cret\nX: y" } }), isDiscreet);
  server.token = "other";
  await assert.rejects(download(server.url), isDiscreet);
});
