import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleFile } from "../../fixtures/harness/ball-json.ts";
import { lockedVersions, world } from "../../fixtures/harness/world.ts";

const MANIFEST =
  "# The app.\nname: app\nversion: 0.1.0\n\ndependencies:\n  # Colours.\n  inks: pub:inks@^1.0.0 # keep\n";
const RELEASES = {
  "pub:inks 1.0.0": [],
  "pub:inks 2.0.0": [],
  "npm:inks 3.0.0": [],
  "npm:@acme/plots 1.2.0": ["pub:inks@>=1.0.0"],
  "npm:@acme/plots 2.0.0-beta.1": { tag: "next" },
  "npm:strict 1.0.0": ["pub:inks@^2.0.0"],
};

async function lockedApp(t) {
  const app = await world(t, [], RELEASES);
  app.write({ "ball.yaml": MANIFEST });
  await app.resolve();
  return app;
}

test("add writes one line with the chosen range, and remove takes it back", async (t) => {
  const app = await lockedApp(t);
  const lock = app.read("ball.lock.json");
  const { stdout } = await app.folder("src/deep").ball("add", "npm:@acme/plots");
  assert.equal(stdout, "Added npm:@acme/plots@^1.2.0 as plots\n+ @acme/plots 1.2.0\n");
  assert.ok(app.read("ball.yaml").startsWith(MANIFEST));
  assert.match(app.read("ball.yaml").slice(MANIFEST.length), /^ {2}plots: .*\^1\.2\.0.*\n$/);
  await app.ball("remove", "plots");
  assert.deepEqual([app.read("ball.yaml"), app.read("ball.lock.json")], [MANIFEST, lock]);
});

test("a failed change leaves both files byte for byte", async (t) => {
  const app = await lockedApp(t);
  const lock = app.read("ball.lock.json");
  for (const [args, code, problem] of [
    [["add", "npm:strict"], 1, /pub:inks \^2.0.0/],
    [["add", "npm:@acme/plots", "npm:ghost"], 1, /npm:ghost, which does not exist/],
    [["add", "npm:@acme/plots@^7"], 1, /matches no version \(found 1.2.0 to 2.0.0-beta.1\)/],
    [["add", "pub:inks@~1"], 1, /~1/],
    [["add", "npm:inks"], 1, /the alias "inks" already stands for pub:inks/],
    [["add", "./nowhere"], 1, /nowhere, which does not exist/],
    [["add", "npm:@acme/plots", "--locked"], 1, /out of date/],
    [["add", "a", "b", "--as", "c"], 2, /--as names one package/],
    [["remove", "inkz"], 1, /did you mean "inks"/],
  ]) {
    const result = await app.tryBall(...args);
    assert.equal(result.code, code, args.join(" "));
    assert.match(result.stderr, problem);
    assert.deepEqual([app.read("ball.yaml"), app.read("ball.lock.json")], [MANIFEST, lock]);
  }
});

test("adding an alias again changes its range and keeps its comments", async (t) => {
  const app = await lockedApp(t);
  await app.ball("add", "pub:inks");
  assert.equal(app.read("ball.yaml"), MANIFEST.replace("^1.0.0", "^2.0.0"));
  assert.equal(lockedVersions(app).inks, "2.0.0");
  await app.ball("add", "pub:inks@1.0.0");
  assert.equal(app.read("ball.yaml"), MANIFEST.replace("^1.0.0", "1.0.0"));
});

test("adding one package moves no pin that still fits, and asks for no other listing", async (t) => {
  const app = await lockedApp(t);
  app.publish({ "pub:inks 1.5.0": [] });
  const asked = app.registries.pub.requests.length;
  await app.ball("add", "npm:@acme/plots");
  assert.equal(lockedVersions(app).inks, "1.0.0");
  assert.equal(app.registries.pub.requests.length, asked);
});

test("a pin moves when the new package needs it to, and no other does", async (t) => {
  const app = await world(t, ["npm:a@^1", "npm:b@^1"], { "npm:a 1.0.0": [], "npm:b 1.0.0": [] });
  await app.resolve();
  app.publish({ "npm:a 1.1.0": [], "npm:b 1.1.0": [], "npm:c 1.0.0": ["npm:a@^1.1"] });
  await app.ball("add", "npm:c");
  assert.deepEqual(lockedVersions(app), { a: "1.1.0", b: "1.0.0", c: "1.0.0" });
});

test("a tag becomes a range, --as names the alias and --dev picks the section", async (t) => {
  const app = await lockedApp(t);
  await app.ball("add", "npm:@acme/plots@next", "--as", "charts", "--dev");
  assert.match(app.read("ball.yaml"), /dev_dependencies:\n {2}charts: .*\^2\.0\.0-beta\.1/);
});

test("a path is taken from the working folder and written from the project's", async (t) => {
  const app = await lockedApp(t);
  app.write({ "libs/é tools/module.ball.json": moduleFile("tools") });
  await app.folder("libs").ball("add", "./é tools", "--as", "tools");
  const entry = app.readJson("ball.lock.json").packages.find(({ name }) => name === "tools");
  assert.deepEqual(entry.file, { path: "libs/é tools" });
});

test("several adds at once all land", async (t) => {
  const names = ["a", "b", "c", "d"];
  const app = await world(
    t,
    [],
    Object.fromEntries(names.map((name) => [`npm:${name} 1.0.0`, []])),
  );
  await Promise.all(names.map((name) => app.ball("add", `npm:${name}`)));
  assert.deepEqual(Object.keys(lockedVersions(app)), names);
  await app.resolve({ frozen: true });
});
