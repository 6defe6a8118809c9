import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleFile } from "../../fixtures/harness/ball-json.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { adapterOptionsIn, serveRegistry } from "../../fixtures/registries/index.ts";
import { json, startServer } from "../../fixtures/registries/server.ts";
import { openAdapter } from "./adapter.ts";
import { findCargoIndex } from "./config.ts";

const UNITS = moduleFile("units");

async function fetchModule(work, name) {
  const adapter = openAdapter(adapterOptionsIn(work));
  const { releases } = await adapter.list({ name });
  return (await adapter.download({ name }, releases[0])).modulePath;
}

test("names of every length are found, and an open index is sent no token", async (t) => {
  const work = sandbox(t);
  const cargo = await serveRegistry(t, work, "cargo");
  Object.assign(work.env, {
    CARGO_REGISTRIES_OURS_INDEX: cargo.indexUrl,
    CARGO_REGISTRIES_OURS_TOKEN: "t0ken",
  });
  for (const name of ["a", "ab", "abc", "abcd"]) {
    cargo.add(name, "1.0.0+build", UNITS);
    assert.equal(await fetchModule(work, name), "module.ball.json");
  }
  assert.deepEqual(
    cargo.requests.filter(({ headers }) => headers.authorization),
    [],
  );
  cargo.token = "t0ken";
  assert.equal(await fetchModule(work, "abc"), "module.ball.json");
  assert.equal(cargo.requests.at(-1).headers.authorization, "t0ken");
});

test("the markers of a download address are filled in", async (t) => {
  const work = sandbox(t);
  const cargo = await serveRegistry(t, work, "cargo");
  const { archive, sha256 } = cargo.add("Units", "1.0.0", UNITS);
  const storage = await startServer(t, () => ({ body: archive }));
  const dl = `${storage.url}/{prefix}/{lowerprefix}/{crate}-{version}/{sha256-checksum}`;
  cargo.fault = ({ path }) => path.endsWith("config.json") && json({ dl });
  await fetchModule(work, "units");
  assert.equal(storage.requests[0].path, `/Un/it/un/it/Units-1.0.0/${sha256}`);
});

test("entries of a newer format and unreadable lines are skipped", async (t) => {
  const work = sandbox(t);
  const lines = [
    '{"name":"units","vers":"1.0.0","v":2}',
    "{",
    '{"name":"units","vers":"2.0.0","v":3}',
  ];
  await serveRegistry(t, work, "cargo", {
    fault: ({ path }) => path.endsWith("units") && { body: lines.join("\n") },
  });
  const { releases } = await openAdapter(adapterOptionsIn(work)).list({ name: "units" });
  assert.deepEqual(
    releases.map(({ version }) => version),
    ["1.0.0"],
  );
});

test("a git index and a broken file are each reported, without the file's text", async (t) => {
  const work = sandbox(t, {
    ".cargo/config.toml":
      '[source.crates-io]\nreplace-with = "m"\n[source.m]\nregistry = "https://a.test/index.git"',
  });
  work.env.BALL_CARGO_REGISTRY = undefined;
  await assert.rejects(findCargoIndex(adapterOptionsIn(work)), {
    message: /"m".*not a sparse index/,
  });
  work.write({ "../home/.cargo/credentials.toml": "[registry]\ntoken = hunter2" });
  await assert.rejects(
    findCargoIndex(adapterOptionsIn(work)),
    ({ message, location }) => location.line === 2 && !/hunter2/.test(message),
  );
});
