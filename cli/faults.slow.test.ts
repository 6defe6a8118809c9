// Whatever goes wrong under the command, nothing is lost and the next run just works.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { globSync } from "tinyglobby";
import { skipUnless } from "../fixtures/harness/needs.ts";
import { seededRandom } from "../fixtures/harness/random.ts";
import { BALL, REPOSITORY } from "../fixtures/harness/sandbox.ts";
import { library, world } from "../fixtures/harness/world.ts";
import { failFirstRequests } from "../fixtures/registries/server.ts";

const KILL_SWITCH = join(REPOSITORY, "fixtures/harness/kill-switch.cjs");
const RELEASES = {
  "npm:a 1.0.0": ["pub:b", "npm:c"],
  "pub:b 1.0.0": ["npm:c"],
  "npm:c 1.0.0": [],
  "npm:extra 1.0.0": [],
};
const isLeftover = (path) => /\.tmp$|\.ball-writer\.lock/.test(path);

async function project(t) {
  const app = await world(t, ["npm:a"], RELEASES, { targets: ["js"] });
  return app.write({ "src/app.ball.json": library("app", "1") });
}

const everything = (app) =>
  globSync(["work/**", "ball-home/**"], { cwd: app.path(".."), dot: true, onlyFiles: false });

/** The files that matter, by path. Caches are left out, and a registry's dates masked. */
function snapshot(app) {
  const paths = everything(app).filter(
    (path) => !path.endsWith("/") && !isLeftover(path) && !path.startsWith("ball-home/cache/"),
  );
  const read = (path) =>
    readFileSync(app.path("..", path), "latin1").replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, "DATE");
  return Object.fromEntries(paths.map((path) => [path, read(path)]));
}

const withKillSwitch = (app, args, env) =>
  app.run(process.execPath, ["--require", KILL_SWITCH, BALL, ...args], { env });

/** Each prepares a state in which the command has old files to replace. */
const SCENARIOS = {
  "add npm:extra": (app) => app.ball("resolve"),
  resolve: async (app) => {
    await app.ball("resolve");
    app.want(["npm:a", "npm:extra"]);
    app.remove(app.env.BALL_HOME);
  },
  build: async (app) => {
    await app.ball("build");
    app.write({ "src/app.ball.json": library("app", "2") });
  },
  publish: async (app) => {
    await app.ball("publish");
    app.want(["npm:a"], { version: "0.1.1" });
  },
};

for (const [command, prepare] of Object.entries(SCENARIOS)) {
  test(`${command}, killed at 25 moments, leaves each file old or new`, async (t) => {
    const [app, args, random] = [
      await project(t),
      command.split(" "),
      seededRandom(command.length),
    ];
    await prepare(app);
    mkdirSync(app.env.BALL_HOME, { recursive: true });
    const folders = [app.root, app.env.BALL_HOME];
    for (const folder of folders) cpSync(folder, `${folder}.saved`, { recursive: true });
    const before = snapshot(app);
    const changes = Number(/disk changes: (\d+)/.exec((await withKillSwitch(app, args)).stderr)[1]);
    const after = snapshot(app);
    assert.notDeepEqual(after, before);

    for (let round = 0; round < 25; round++) {
      for (const folder of folders) {
        app.remove(folder);
        cpSync(`${folder}.saved`, folder, { recursive: true });
      }
      const moment = 1 + Math.floor(((round + random.next()) / 25) * changes);
      assert.equal((await withKillSwitch(app, args, { KILL_AT: moment })).signal, "SIGKILL");
      const killed = snapshot(app);
      for (const path of Object.keys({ ...before, ...killed })) {
        assert.ok(
          [before[path], after[path]].includes(killed[path]),
          `${path} at moment ${moment}`,
        );
      }
      // The wait for a dead process's lock has its own test.
      for (const path of everything(app).filter((each) => each.endsWith(".lock/"))) {
        utimesSync(app.path("..", path), 0, 0);
      }
      await app.ball(...args);
      assert.deepEqual(snapshot(app), after, `after moment ${moment}`);
    }
  });
}

test("a dead process's lock is taken over, and its half-written files removed", async (t) => {
  const app = await project(t);
  app.write({ ".ball.yaml.ball-2147483647-x.tmp": "half" });
  mkdirSync(app.path(".ball-writer.lock"));
  await app.ball("add", "npm:extra");
  assert.deepEqual(everything(app).filter(isLeftover), []);
});

test("Ctrl-C at any moment leaves no lock or temporary file", async (t) => {
  const counted = await withKillSwitch(await project(t), ["build"]);
  const changes = Number(/disk changes: (\d+)/.exec(counted.stderr)[1]);
  let interrupted = 0;
  for (let moment = 1; moment <= changes; moment += 2) {
    const app = await project(t);
    const { code } = await withKillSwitch(app, ["build"], {
      KILL_AT: moment,
      KILL_SIGNAL: "SIGINT",
    });
    if (code !== 0) interrupted++;
    assert.deepEqual(everything(app).filter(isLeftover), [], `at moment ${moment}`);
  }
  assert.ok(interrupted > 5);
});

test("eight processes on one empty store all succeed", async (t) => {
  const app = await project(t);
  const copies = Array.from({ length: 8 }, (_, index) =>
    app.folder(`../copy${index}`, { "ball.yaml": app.read("ball.yaml") }),
  );
  await Promise.all(copies.map((copy) => copy.ball("resolve")));
  assert.equal(new Set(copies.map((copy) => copy.read("ball.lock.json"))).size, 1);
  await app.ball("cache", "verify");
});

test("when 30% of first requests fail, the same lockfile results", async (t) => {
  const releases = Object.fromEntries(
    Array.from({ length: 40 }, (_, index) => [`npm:p${index} 1.0.0`, []]),
  );
  const wanted = Object.keys(releases).map((key) => key.split(" ")[0]);
  const [calm, stormy] = [
    await world(t, wanted, releases),
    await world(t, wanted, releases, {}, { fault: failFirstRequests(0.3) }),
  ];
  stormy.env.BALL_HTTP_TIMEOUT = "1";
  for (const app of [calm, stormy]) await app.ball("resolve");
  assert.ok(stormy.requests().length >= calm.requests().length + 15);
  assert.equal(stormy.read("ball.lock.json"), calm.read("ball.lock.json"));
});

test("a proxy's login page is named as such", async (t) => {
  const app = await world(t, ["npm:a"], RELEASES, {}, { fault: () => "login-page" });
  assert.match((await app.tryBall("resolve")).stderr, /HTML page.*(login|sign)/is);
});

const canMount = spawnSync("unshare", ["--map-root-user", "--mount", "true"]).status === 0;

for (const [state, spoil, problem] of [
  ["full", "cat /dev/zero > filler 2>/dev/null", /the disk is full/],
  ["read-only", "mount -o remount,ro $PWD", /the file system is read-only/],
]) {
  test(
    `a ${state} disk gives a clear error and changes nothing`,
    skipUnless(canMount, "mount namespaces"),
    async (t) => {
      const app = await project(t);
      await app.ball("resolve");
      const script = `mkdir ../disk && mount -t tmpfs -o size=128k none ../disk && cp -r . ../disk && cd ../disk
      ${spoil}; "$@" add npm:extra; echo "add $?"; "$@" resolve --frozen
      BALL_HOME=$PWD/home "$@" resolve; echo "store $?"; diff -r -x filler -x home . ../work && echo unchanged`;
      const { stdout, stderr } = await app.run("unshare", [
        "--map-root-user",
        "--mount",
        "sh",
        "-c",
        script,
        "sh",
        process.execPath,
        BALL,
      ]);
      assert.equal(stdout, "add 1\nResolved 3 packages\nstore 1\nunchanged\n");
      assert.equal(stderr.split("\n").filter((line) => problem.test(line)).length, 2, stderr);
    },
  );
}
