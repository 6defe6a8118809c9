import assert from "node:assert/strict";
import { test } from "node:test";
import { sandbox } from "../fixtures/harness/sandbox.ts";
import { findProject } from "./find.ts";
import { configuredRegistry } from "./user-config.ts";

test("finds the nearest manifest of any name from a subfolder", async (t) => {
  const top = sandbox(t, {
    "ball.yaml": "name: outer",
    "é a/ball.yml": Buffer.from("\ufeffname: inner", "utf16le"),
    "é a/src/package.json": {},
    "json/ball.manifest.json": { name: "json" },
    "empty/ball.yaml": "",
  });
  const nameFrom = async (path) =>
    (await findProject(top.folder(path).environment())).manifest.name;
  assert.equal(await nameFrom("other/deep"), "outer");
  assert.equal(await nameFrom("é a/src/deep"), "inner");
  assert.equal(await nameFrom("json/src"), "json");
  await assert.rejects(nameFrom("empty/src"), /has no name/);
  await assert.rejects(findProject(sandbox(t).environment()), { hint: /ball init/ });
});

test("the search runs no code that lies in the folder", async (t) => {
  const code = 'require("node:fs").writeFileSync("ran", "")';
  const folder = sandbox(t, { "ball.yaml": "name: app" }).folder("src", {
    ".config/config.js": code,
    ".config/config.cjs": code,
    "ball.config.js": code,
  });
  const before = process.cwd();
  process.chdir(folder.root);
  await findProject(folder.environment()).finally(() => process.chdir(before));
  assert.equal(folder.exists("ran"), false);
});

test("a registry's address comes from the variable, the manifest, then the user's file", async (t) => {
  const work = sandbox(t, {
    "../ball-home/config.yaml": "registries:\n  ball: shared\n  npm: http://127.0.0.1:1",
  });
  const address = (kind, manifest = {}) => configuredRegistry(kind, manifest, work.environment());
  assert.equal(await address("ball"), work.path("../ball-home/shared"));
  assert.equal(await address("pub"), undefined);
  assert.equal(await address("npm", { npm: "http://127.0.0.1:2" }), "http://127.0.0.1:2");
  work.env.BALL_REGISTRY = "here";
  assert.equal(await address("ball", { ball: "http://127.0.0.1:2" }), work.path("here"));
  work.write({ "../ball-home/config.yaml": "registrys: {}" });
  await assert.rejects(address("pub"), { code: "configuration", hint: /"registries"/ });
});
