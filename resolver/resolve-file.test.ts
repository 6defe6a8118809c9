import assert from "node:assert/strict";
import { test } from "node:test";
import {
  call,
  fn,
  moduleFile,
  print,
  programFile,
  registryImport,
  str,
} from "../fixtures/harness/ball-json.ts";
import { library, READS_A_FILE, world } from "../fixtures/harness/world.ts";

const PROGRAM = { entry_module: "main", entry_function: "main" };

const printing = (alias, moduleImports = []) =>
  moduleFile("main", [fn("main", [], print(call(alias, "id")))], { moduleImports });
const forwarding = (name, alias) => moduleFile(name, [fn("id", [], call(alias, "id"))]);

test("a file in a project sees its modules and its locked dependencies", async (t) => {
  const app = await world(t, ["npm:plots@^1"], { "npm:plots 1.0.0": [] }, PROGRAM);
  app.write({
    "src/main.ball.json": printing("util", [{ name: "util" }]),
    "src/util.ball.json": forwarding("util", "plots"),
    "examples/direct.ball.json": programFile([printing("plots")]),
    "examples/sourced.ball.json": programFile([
      printing("p", [registryImport("p", "npm", "plots")]),
    ]),
  });
  await app.resolve();
  const lock = app.read("ball.lock.json");
  app.publish({ "npm:plots 1.1.0": [] });

  for (const file of ["src/main", "examples/direct", "examples/sourced"]) {
    assert.equal((await app.ball("run", `${file}.ball.json`)).stdout, "plots 1.0.0\n", file);
  }
  assert.equal((await app.ball("run", "ball.yaml")).stdout, "plots 1.0.0\n");
  await app.folder("src").ball("validate", "util.ball.json");
  assert.equal(app.read("ball.lock.json"), lock);
});

test("a file that needs nothing of the project around it is left alone", async (t) => {
  const app = await world(t, ["npm:absent@^1"], {}, PROGRAM);
  app.write({
    "src/own.ball.json": library("own", "1"),
    "other.ball.json": moduleFile("main", [fn("greet", [], str("hi"))]),
  });
  const { stdout } = await app.ball("build", "other.ball.json", "--output", "out.json", "--json");
  const { modules } = app.readJson(JSON.parse(stdout).program);
  assert.deepEqual(
    modules.at(-1).functions.map(({ name }) => name),
    ["greet"],
  );
});

test("a file in a project obeys its policy", async (t) => {
  const app = await world(
    t,
    [],
    { "npm:plots 1.0.0": { body: READS_A_FILE } },
    { policy: { deny: ["fs"] } },
  );
  app.write({
    "try.ball.json": programFile([printing("plots", [registryImport("plots", "npm", "plots")])]),
  });
  assert.match((await app.tryBall("run", "try.ball.json")).stderr, /policy\.deny forbids/);
});

test("a sibling file imported under another alias is the project's own module", async (t) => {
  const app = await world(t, ["npm:plots@^1"], { "npm:plots 1.0.0": [] }, PROGRAM);
  app.write({
    "src/main.ball.json": printing("u", [{ name: "u", file: { path: "./util.ball.json" } }]),
    "src/util.ball.json": forwarding("util", "plots"),
  });
  assert.equal((await app.ball("run")).stdout, "plots 1.0.0\n");
  assert.deepEqual(
    app.readJson("ball.lock.json").packages.map(({ name }) => name),
    ["plots"],
  );
  await app.ball("publish");

  const user = app.folder("../user", {
    "ball.yaml": { name: "user", ...PROGRAM, dependencies: { app: "^0.1.0" } },
    "src/main.ball.json": printing("app"),
  });
  assert.equal((await user.ball("run")).stdout, "plots 1.0.0\n");
});

test("a dependency's alias comes before a module of the same name", async (t) => {
  const app = await world(t, ["npm:plots@^1"], { "npm:plots 1.0.0": [] }, PROGRAM);
  app.write({
    "src/main.ball.json": printing("plots"),
    "src/plots.ball.json": library("plots", "own"),
  });
  assert.equal((await app.ball("run")).stdout, "plots 1.0.0\n");
});
