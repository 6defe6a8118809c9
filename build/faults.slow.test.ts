import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { globSync } from "tinyglobby";
import { libraryFiles } from "../fixtures/harness/packages.ts";
import { BALL, sandbox } from "../fixtures/harness/sandbox.ts";

// Loaded into the command: it dies just before its Nth change to a file's name.
const KILLER = `
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
let left = Number(process.env.KILL_AT);
for (const name of ["renameSync", "unlinkSync"]) {
  const original = fs[name];
  fs[name] = (...args) => (--left === 0 && process.kill(process.pid, "SIGKILL"), original(...args));
}
syncBuiltinESMExports();`;

const targets = ["python", "pub"];
const [OLD, NEW] = [libraryFiles({ targets }), libraryFiles({ targets, name: "shapes" })];

function outputOf(project) {
  const paths = globSync("ball.out/**", { cwd: project.root, dot: true });
  return Object.fromEntries(paths.map((path) => [path, project.read(path)]));
}

test("a killed build leaves whole files, and the next one leaves nothing stale", async (t) => {
  const project = sandbox(t, { ...OLD, "killer.mjs": KILLER });
  await project.ball("build");
  const before = outputOf(project);
  await project.write(NEW).ball("build");
  const after = outputOf(project);

  const args = ["--import", pathToFileURL(project.path("killer.mjs")).href, BALL, "build"];
  let kills = 0;
  for (let moment = 1; ; moment = Math.ceil(1.5 * moment)) {
    const { signal } = await project
      .write(OLD)
      .run(process.execPath, args, { env: { KILL_AT: moment } });
    if (signal !== "SIGKILL") break;
    kills++;
    for (const [path, content] of Object.entries(outputOf(project))) {
      assert.ok(path.endsWith(".tmp") || [before[path], after[path]].includes(content), path);
    }
    // It would go stale by itself, in seconds that this test need not wait.
    project.remove("ball.out/.ball-writer.lock");
    await project.write(NEW).ball("build");
    assert.deepEqual(outputOf(project), after);
  }
  assert.ok(kills >= 4);
});

test("a file that cannot be written is named, and the old one stays", async (t) => {
  const project = sandbox(t, libraryFiles({ targets: ["pub"] }));
  await project.ball("build");
  const before = outputOf(project);
  project.write({ "README.md": "long\n".repeat(100_000) });
  const limited = ["-c", 'ulimit -f 64 && exec "$@"', "sh", process.execPath, BALL, "build"];
  const { code, stderr } = await project.run("sh", limited);
  assert.equal(code, 1);
  assert.match(
    stderr,
    /^error: cannot write .*README\.md: the file is larger than this system allows/,
  );
  assert.deepEqual(outputOf(project), before);
});
