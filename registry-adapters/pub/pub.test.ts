import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleFile, registryImport } from "../../fixtures/harness/ball-json.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { adapterOptionsIn, serveRegistry } from "../../fixtures/registries/index.ts";
import { openAdapter } from "./adapter.ts";
import { findPubRegistry } from "./config.ts";

test("the hint is read from the listed pubspec", async (t) => {
  const work = sandbox(t);
  const pub = await serveRegistry(t, work, "pub");
  const text = moduleFile("text", [], { moduleImports: [registryImport("units", "npm", "units")] });
  pub.add("text", "1.0.0", text);
  pub.add("text", "1.0.0+1", text, { hint: false });
  const { releases } = await openAdapter(adapterOptionsIn(work)).list({ name: "text" });
  assert.deepEqual(
    releases.map(({ imports }) => imports?.map(({ name }) => name)),
    [["units"], undefined],
  );
});

test("a token goes only to addresses under its registry, and never in the clear", async (t) => {
  const hosted = [
    { url: "https://a.test/team/", env: "TEAM" },
    { url: "http://b.test", token: "plain" },
  ];
  const work = sandbox(t, { "../home/.config/dart/pub-tokens.json": { version: 1, hosted } });
  work.env.TEAM = "t0ken";
  const sent = async (registry, url) => {
    const { authority } = await findPubRegistry(adapterOptionsIn(work), registry);
    return authority.credentialFor(new URL(url))?.headers.authorization;
  };
  assert.equal(await sent("https://a.test/team", "https://a.test/team/api"), "Bearer t0ken");
  assert.equal(await sent("https://a.test/team", "https://a.test/teammate/api"), undefined);
  assert.equal(await sent("https://a.test", "https://a.test/team/api"), undefined);
  assert.equal(await sent("http://b.test", "http://b.test/api"), undefined);
});
