import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";
import { globSync } from "tinyglobby";
import {
  call,
  fn,
  int,
  moduleFile,
  op,
  print,
  programFile,
  str,
} from "../../fixtures/harness/ball-json.ts";
import { libraryFiles } from "../../fixtures/harness/packages.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { serveRegistry } from "../../fixtures/registries/index.ts";
import { readBallFile } from "../../language/read-file.ts";

const UNITS = moduleFile("units", [fn("metres", [], int(1000), { returns: "int" })]);
const caller = (name, alias) =>
  moduleFile(name, [fn("main", [], print(call(alias, "metres")))], {
    moduleImports: [{ name: alias }],
  });

const outputOf = (project) =>
  globSync("**", { cwd: project.path("ball.out"), dot: true })
    .sort()
    .map((path) => `ball.out/${path}`);

test("links the dependencies, and makes a package for four languages", async (t) => {
  const app = sandbox(t, {
    "ball.yaml":
      "name: app\nversion: 1.0.0-rc.1\nentry_function: main\ndependencies:\n  si: npm:units@^1\n",
    "src/main.ball.json": caller("main", "si"),
  });
  (await serveRegistry(t, app, "npm")).add("units", "1.2.0", UNITS);
  const { stdout } = await app.ball("build");
  assert.equal(
    stdout.replace(/\d+ files/, "N files"),
    `Built app 1.0.0-rc.1 (N files changed)
  ball.out/app.ball.json  the linked program
  ball.out/js             app 1.0.0-rc.1
  ball.out/python         app 1.0.0rc1
  ball.out/java           app:app 1.0.0-rc.1
  ball.out/csharp         App 1.0.0-rc.1
`,
  );
  assert.equal((await app.run(process.execPath, ["ball.out/js/main.js"])).stdout, "1000\n");
  const functions = app.readJson("ball.out/app.ball.json").modules.at(-1).functions;
  assert.deepEqual(functions.map(({ name }) => name).sort(), ["main", "metres"]);
  assert.deepEqual(app.readJson("ball.out/js/package.json").ball.imports, [
    { name: "si", registry: { registry: "REGISTRY_NPM", package: "units", version: "^1" } },
  ]);
  for (const folder of [
    "js",
    "python/src/app",
    "java/src/main/resources/META-INF/ball",
    "csharp/ball",
  ]) {
    const carried = readBallFile(app.path("ball.out", folder, "module.ball.bin"));
    assert.deepEqual(
      carried.functions.map(({ name }) => name),
      ["main"],
    );
  }
});

test("gives the same bytes in any folder, and rewrites nothing that is unchanged", async (t) => {
  const [one, other] = [sandbox(t, libraryFiles()), sandbox(t).folder("é b", libraryFiles())];
  await Promise.all([one.ball("build"), other.ball("build")]);
  assert.deepEqual(outputOf(other).map(other.readBytes), outputOf(one).map(one.readBytes));

  const stamps = () => outputOf(one).map((path) => statSync(one.path(path)).mtimeMs);
  const before = stamps();
  assert.match((await one.ball("build")).stdout, /up to date/);
  assert.deepEqual(stamps(), before);
});

test("one target leaves the others alone; a full build drops what is no longer made", async (t) => {
  const library = sandbox(t, { ...libraryFiles(), "ball.out/java/notes.txt": "mine" });
  await library.ball("build");
  library.write(libraryFiles({ name: "shapes", targets: { python: {}, pub: {} } }));

  await library.ball("build", "--target", "python");
  assert.ok(!library.exists("ball.out/python/src/geometry"));
  assert.ok(!library.exists("ball.out/geometry.ball.json"));
  assert.ok(library.exists("ball.out/java/pom.xml") && !library.exists("ball.out/pub"));

  const [report] = JSON.parse((await library.ball("build", "--json")).stdout).projects;
  assert.ok(report.written.includes(library.path("ball.out/pub/pubspec.yaml")));
  assert.deepEqual(
    outputOf(library).filter((path) => /^ball.out\/(js|java|csharp)\//.test(path)),
    ["ball.out/java/notes.txt"],
  );
});

test("a version that one target cannot spell fails before anything is written", async (t) => {
  const library = sandbox(t, libraryFiles({ version: "1.0.0-next.1" }));
  const { code, stderr } = await library.tryBall("build");
  assert.equal(code, 1);
  assert.match(stderr, /1\.0\.0-next\.1 cannot be spelled for Python/);
  assert.ok(!library.exists("ball.out"));

  await library.ball("build", "--target", "none", "--output", "linked.ball.bin");
  assert.deepEqual(outputOf(library), ["ball.out/.ball-files.json", "ball.out/geometry.ball.json"]);
  assert.equal(readBallFile(library.path("linked.ball.bin")).name, "geometry");
});

test("a workspace's members build in dependency order, path dependencies included", async (t) => {
  const root = sandbox(t, {
    "ball.yaml": "workspace: [packages/*]\n",
    LICENSE: "One for all.",
    "packages/app/ball.yaml": "name: app\ntargets: [js]\ndependencies:\n  si: { path: ../units }\n",
    "packages/app/src/app.ball.json": caller("app", "si"),
    "packages/units/ball.yaml": "name: units\ntargets: [js]\n",
    "packages/units/src/units.ball.json": UNITS,
  });
  const { stdout } = await root.ball("build");
  assert.deepEqual(stdout.match(/^Built \w+/gm), ["Built units", "Built app"]);
  assert.equal(root.read("packages/app/ball.out/js/LICENSE"), "One for all.");
  assert.ok(!root.exists("ball.out"));
  assert.equal((await root.tryBall("build", "--output", "one.json")).code, 2);
});

test("links a single file to stdout or to a file, with no manifest", async (t) => {
  const text = "bell \u0007 and \u0085";
  const folder = sandbox(t, {
    "units.ball.json": UNITS,
    "app.ball.json": programFile([
      moduleFile("main", [fn("main", [], print(op("add", str(text), call("si", "metres"))))], {
        moduleImports: [{ name: "si", file: { path: "units.ball.json" } }],
      }),
    ]),
  });
  const { stdout } = await folder.ball("build", "app.ball.json");
  assert.ok(stdout.includes(JSON.stringify(text)) && stdout.includes('\n  "modules": ['));
  assert.equal((await folder.ball("build", "app.ball.json", "-o", "out/linked.json")).stdout, "");
  assert.equal(folder.read("out/linked.json"), stdout);
  assert.ok(!folder.exists("ball.out") && !folder.exists("ball.lock.json"));
  assert.equal((await folder.tryBall("build", "app.ball.json", "--target", "js")).code, 2);
});

test("a deep program stays about as large as it came", async (t) => {
  let sum = int(0);
  for (let depth = 0; depth < 300; depth++) sum = op("add", sum, int(1));
  const folder = sandbox(t, {
    "deep.ball.json": programFile([moduleFile("main", [fn("main", [], print(sum))])]),
  });
  const { stdout } = await folder.ball("build", "deep.ball.json");
  assert.ok(stdout.length < 2 * folder.read("deep.ball.json").length);
});

test("a project whose globs match no module is told so", async (t) => {
  const app = sandbox(t, { "ball.yaml": "name: app\nmodules: [code/*.json]" });
  const { stderr } = await app.ball("build", "--target", "none");
  assert.match(stderr, /warning: app has no module at code\/\*\.json/);
});
