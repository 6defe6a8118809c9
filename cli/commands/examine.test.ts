// info, validate, audit and diff, on the built command.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as b from "../../fixtures/harness/ball-json.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { READS_A_FILE, world } from "../../fixtures/harness/world.ts";

const { call, fn, int, moduleFile, programFile, ref } = b;
const mainModule = (body, rest) => moduleFile("main", [fn("main", [], body)], rest);
const lines = (text) => text.trimEnd().split("\n");
const ENTRY = { entry_module: "main", entry_function: "main" };

async function appWithLeafThatReads(t, manifest = {}) {
  const mid = moduleFile("mid", [fn("id", [], call("leaf", "id"))], {
    moduleImports: [b.registryImport("leaf", "npm", "leaf")],
  });
  const releases = { "npm:mid 1.0.0": { module: mid }, "npm:leaf 1.0.1": { body: READS_A_FILE } };
  const app = await world(t, ["npm:mid"], releases, { ...ENTRY, ...manifest });
  return app.write({ "src/main.ball.json": mainModule(b.print(call("mid", "id"))) });
}

test("info describes a file without fetching its imports", async (t) => {
  const area = fn("area", ["double side"], ref("side"), { returns: "double" });
  const moduleImports = [b.registryImport("mathx", "npm", "@acme/mathx", "^1")];
  const work = sandbox(t, { "geo.ball.json": moduleFile("geo", [area], { moduleImports }) });
  const { stdout } = await work.ball("info", "geo.ball.json");
  assert.match(stdout, /^geo \(module\)\ncapabilities +pure\nintegrity +sha256:/);
  assert.match(
    stdout,
    /mathx +npm:@acme\/mathx@\^1\n\nPublic API\n +function area\(double side\) → double/,
  );
  const summary = JSON.parse((await work.ball("info", "geo.ball.json", "--json")).stdout);
  assert.deepEqual([summary.entry, summary.modules[0].functions], [null, ["area"]]);
});

test("validate lists every error with its next step", async (t) => {
  const broken = moduleFile("main", [fn("main", ["total"], ref("totl")), fn("empty", [])]);
  const work = sandbox(t, { "app.ball.json": programFile([broken]) });
  const { code, stdout, stderr } = await work.tryBall("validate", "app.ball.json");
  assert.deepEqual([code, stdout], [1, ""]);
  assert.deepEqual(lines(stderr), [
    'error: "empty" has no body (in module "main" of sample 1.0.0)',
    "hint: give it a body, or mark it isBase or is_abstract",
    'error: "totl" is not defined (in main, module "main" of sample 1.0.0)',
    'hint: did you mean "total"?',
    "app.ball.json has 2 errors",
  ]);
});

test("an expression 1,000 levels deep is validated and audited", async (t) => {
  // Built as text, since JSON.stringify has no stack for it.
  const [open, close] = JSON.stringify(b.std("not", { value: 0 })).split("0");
  const body = open.repeat(998) + JSON.stringify(READS_A_FILE) + close.repeat(998);
  const text = JSON.stringify(programFile([mainModule("DEEP")])).replace('"DEEP"', body);
  const work = sandbox(t, { "deep.ball.json": text });
  assert.match((await work.ball("validate", "deep.ball.json")).stdout, /is valid/);
  assert.match((await work.ball("audit", "deep.ball.json")).stdout, /main calls file_read/);
});

test("audit shows the path to each call, and --deny fails with it", async (t) => {
  const app = await appWithLeafThatReads(t);
  assert.match((await app.ball("validate")).stdout, /^app is valid/);
  const { code, stdout, stderr } = await app.tryBall(
    "audit",
    "--deny",
    "fs",
    "--output",
    "report.json",
  );
  assert.deepEqual(lines(stdout), [
    "app 0.1.0",
    "  io (low risk)",
    "    main calls print (main.main → print)",
    "",
    "leaf 1.0.1",
    "  fs (medium risk)",
    "    id calls file_read (main.main → mid.id → leaf.id → file_read)",
    "",
    "No effects of their own: mid 1.0.0",
    "3 packages audited: 2 with capabilities (fs, io)",
  ]);
  assert.equal(code, 1);
  assert.match(stderr, /app 0.1.0 → mid 1.0.0 → leaf 1.0.1 uses fs: id calls file_read/);
  const { summary, capabilities } = app.readJson("report.json");
  assert.deepEqual([summary.isPure, summary.readsFilesystem], [false, true]);
  assert.equal(capabilities[0].callSites[0].calleeFunction, "file_read");
  assert.equal((await app.tryBall("audit", "--deny", "files")).code, 2);
});

test("the policy covers dependencies only, and its allowances hold under --deny", async (t) => {
  const policy = { deny: ["io", "fs"], allow: { "npm:leaf": ["fs"] } };
  const app = await appWithLeafThatReads(t, { policy });
  const audit = JSON.parse((await app.ball("audit", "--deny", "fs", "--json")).stdout);
  assert.deepEqual([audit.capabilities, audit.violations], [["fs", "io"], []]);
});

test("at a workspace's root, audit and validate cover every member", async (t) => {
  const member = (name, body) => ({
    [`packages/${name}/ball.yaml`]: { name, version: "1.0.0" },
    [`packages/${name}/src/lib.ball.json`]: moduleFile(name, [fn("id", [], body)]),
  });
  const root = { "ball.yaml": { name: "all", workspace: ["packages/*"] } };
  const work = sandbox(t, {
    ...root,
    ...member("files", READS_A_FILE),
    ...member("typo", ref("gone")),
  });
  const audit = JSON.parse((await work.ball("audit", "--json")).stdout);
  assert.deepEqual(audit.capabilities, ["fs", "unknown"]);
  const { code, stdout } = await work.tryBall("validate", "--json");
  assert.deepEqual([code, JSON.parse(stdout).errors[0].module], [1, "typo"]);
});

test("an import that cannot be fetched is unknown", async (t) => {
  const moduleImports = [b.registryImport("dep", "npm", "dep")];
  const work = sandbox(t, {
    "app.ball.json": programFile([mainModule(int(0), { moduleImports })]),
  });
  const { code, stdout, stderr } = await work.tryBall(
    "audit",
    "app.ball.json",
    "--offline",
    "--deny",
    "fs",
  );
  assert.equal(code, 1);
  assert.match(stdout, /unknown \(high risk\)\n +the import "dep" is not loaded/);
  assert.match(stderr, /^warning: its imports are not audited/);
});

test("diff compares a spec, a file or a folder with the project, and names the bump", async (t) => {
  const app = await world(t, [], { "npm:app 0.1.0": [] }, { version: "0.1.1" });
  app.write({ "src/app.ball.json": moduleFile("app", [fn("name", [], READS_A_FILE)]) });
  assert.deepEqual(lines((await app.ball("diff", "npm:app@0.1")).stdout), [
    "app 0.1.0 → app 0.1.1",
    "",
    "Breaking",
    "  removed function id() → String",
    "",
    "Compatible",
    "  added   function name()",
    "",
    "Capabilities",
    "  gains fs: name calls file_read",
    "",
    "This needs a minor bump: 0.2.0 or later, and 0.1.1 is not enough.",
  ]);
  const same = JSON.parse((await app.ball("diff", "src/app.ball.json", ".", "--json")).stdout);
  assert.deepEqual(same.changes, []);
  assert.match(
    (await app.tryBall("diff", "old.ball.json")).stderr,
    /no Ball file or project at old/,
  );
});

test("diff takes a bare version as a release of this package on the native registry", async (t) => {
  const app = await world(t, [], {});
  await app
    .write({ "src/app.ball.json": moduleFile("app", [fn("one", [], int(1))]) })
    .ball("publish");
  app.write({ "src/app.ball.json": moduleFile("app", [fn("two", [], int(2))]) });
  assert.match(
    (await app.ball("diff", "0.1.0")).stdout,
    /removed function one\(\)[^]*0\.2\.0 or later/,
  );
  assert.match(
    (await app.tryBall("diff", "0.9.0")).stderr,
    /no version matches .*\nhint: the newest is 0.1.0/,
  );
});

test("diff works offline once it has fetched the spec", async (t) => {
  const app = await world(t, [], { "npm:app 0.1.0": [] });
  app.write({ "src/app.ball.json": moduleFile("app", [fn("one", [], int(1))]) });
  const online = await app.ball("diff", "npm:app@0.1");
  assert.equal((await app.ball("diff", "npm:app@0.1", "--offline")).stdout, online.stdout);
});
