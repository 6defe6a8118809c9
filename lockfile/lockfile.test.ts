import assert from "node:assert/strict";
import { test } from "node:test";
import { fromJson } from "@bufbuild/protobuf";
import fc from "fast-check";
import { library, lockedVersions, world } from "../fixtures/harness/world.ts";
import { moduleIntegrity } from "../proto/integrity.ts";
import { decodeJson } from "../proto/json.ts";
import { BallLockfileSchema } from "../proto/schema.ts";
import { BallError } from "../support/errors.ts";
import { parseLockfile } from "./read.ts";
import { formatLockfile } from "./write.ts";

const entry = (name, source, version) => ({
  name,
  source,
  version,
  integrity: source.kind === "path" ? "" : `sha256:${"a".repeat(64)}`,
  integrityAliases: [],
  dependencyNames: ["b"],
  capabilities: ["fs"],
  refs: [],
  published: "",
  moduleFolder: "",
});
const ENTRIES = [
  entry(
    "a",
    {
      kind: "registry",
      registry: "ball",
      name: "a",
      registryUrl: undefined,
      modulePath: undefined,
    },
    "1.0.0",
  ),
  entry("b", { kind: "git", url: "https://example.com/b.git", path: "lib" }, "c".repeat(40)),
  entry("c", { kind: "url", url: "https://example.com/c.ball.bin" }, ""),
  entry("d", { kind: "path", path: "../d" }, "2.0.0"),
];
const parse = (content) => parseLockfile(Buffer.from(content), "ball.lock.json");

test("a lockfile is a sorted BallLockfile that reads back whole, however it was saved", () => {
  const text = formatLockfile(ENTRIES.toReversed());
  assert.equal(fromJson(BallLockfileSchema, JSON.parse(text)).lockVersion, "1");
  for (const saved of [
    text,
    `\uFEFF${text.replaceAll("\n", "\r\n")}`,
    Buffer.from(`\uFEFF${text}`, "utf16le"),
    text.trimEnd(),
  ]) {
    assert.deepEqual(parse(saved).entries, ENTRIES);
  }
});

test("damaged and conflicted lockfiles yield only our own error", () => {
  const lines = formatLockfile(ENTRIES).split("\n");
  const junk = fc.oneof(
    fc.constantFrom(
      "<<<<<<< HEAD",
      "=======",
      "||||||| base",
      ">>>>>>> theirs",
      '"registry": 7,',
      '"integrity": "../x",',
    ),
    fc.json(),
    fc.string(),
  );
  const edits = fc.array(fc.tuple(fc.nat(lines.length), fc.nat(3), junk), { maxLength: 5 });
  const property = fc.property(edits, (changes) => {
    const text = changes
      .reduce((all, [at, removed, line]) => all.toSpliced(at, removed, line), lines)
      .join("\n");
    try {
      assert.ok(Array.isArray(parse(text).entries));
    } catch (error) {
      assert.ok(error instanceof BallError, error.stack);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a merge conflict is refused under --locked, and mended with the higher pin that fits", async (t) => {
  const app = await world(t, ["npm:a@^1", "npm:b@~1.0"], { "npm:a 1.0.0": [], "npm:b 1.0.0": [] });
  await app.resolve();
  app.write({
    "base.json": '{\n  "lockVersion": "1"\n}\n',
    "theirs.json": app.read("ball.lock.json"),
  });
  app.publish({ "npm:a 1.1.0": [], "npm:b 1.1.0": [] });
  app.want(["npm:a@^1.1", "npm:b@^1.1"]);
  await app.resolve();
  app.publish({ "npm:a 1.2.0": [], "npm:b 1.0.1": [] });
  app.want(["npm:a@^1", "npm:b@~1.0"]);
  await app.run("git", ["merge-file", "--diff3", "ball.lock.json", "base.json", "theirs.json"]);
  const conflicted = app.read("ball.lock.json");
  assert.match(conflicted, /^<<<<<<< /m);

  await assert.rejects(app.resolve({ locked: true }), /conflict markers/);
  assert.equal(app.read("ball.lock.json"), conflicted);
  assert.match((await app.resolve()).notes, /Mended the merge conflict/);
  assert.deepEqual(lockedVersions(app), { a: "1.1.0", b: "1.0.0" });
});

test("a newer lockVersion is refused and left untouched", async (t) => {
  const app = await world(t, [], { "npm:a 1.0.0": [] });
  const future = '{ "lockVersion": "2", "graph": {} }';
  app.write({ "ball.lock.json": future });
  for (const args of [["resolve"], ["add", "npm:a"]]) {
    assert.match((await app.tryBall(...args)).stderr, /lockVersion 2.*\nhint: .*upgrade ball/);
    assert.equal(app.read("ball.lock.json"), future);
  }
});

test("a lock of the reference tools is read and completed", async (t) => {
  const releases = Object.fromEntries(
    ["a", "b", "c"].flatMap((name) => [
      [`npm:${name} 1.0.0`, []],
      [`npm:${name} 1.1.0`, []],
    ]),
  );
  const app = await world(t, ["npm:a@^1", "npm:b@^1", "npm:c@^1"], releases);
  const packages = [
    {
      name: "a",
      resolved_version: "",
      integrity: moduleIntegrity(decodeJson(library("a", "1.0.0"))),
    },
    { name: "b", error: "connection refused" },
    { name: "c", resolved_version: "1.0.0", registry: { registry: "REGISTRY_NPM", package: "c" } },
  ];
  app.write({ "ball.lock.json": { lock_version: "1", packages } });
  await assert.rejects(app.resolve({ locked: true }), /entry for a is incomplete/);
  await app.resolve();
  assert.deepEqual(lockedVersions(app), { a: "1.0.0", b: "1.1.0", c: "1.0.0" });
  await app.resolve({ frozen: true });
});
