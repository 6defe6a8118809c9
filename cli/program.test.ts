import assert from "node:assert/strict";
import { test } from "node:test";
import { fn, moduleFile, op, print, programFile, str } from "../fixtures/harness/ball-json.ts";
import { needs } from "../fixtures/harness/needs.ts";
import { assertSuccess, sandbox } from "../fixtures/harness/sandbox.ts";
import { COMMANDS } from "./command-table.ts";
import { createProgram } from "./program.ts";

test("every command's help has an example of that command", async () => {
  const check = (command, path) => {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    assert.match(help, new RegExp(`Example:[^]*\\b${path}\\b`), path);
    for (const each of command.commands) check(each, `${path} ${each.name()}`);
  };
  for (const command of (await createProgram(Object.keys(COMMANDS))).commands) {
    check(command, `ball ${command.name()}`);
  }
});

test("wrong usage exits 2, a failure 1, and only --verbose shows a stack", async (t) => {
  const empty = sandbox(t);
  const typo = await empty.tryBall("resolv");
  assert.deepEqual([typo.code, /Did you mean resolve/.test(typo.stderr)], [2, true]);
  assert.equal((await empty.tryBall("tree", "--depth", "deep")).code, 2);
  const failure = await empty.tryBall("resolve");
  assert.deepEqual([failure.code, failure.stdout], [1, ""]);
  assert.match(failure.stderr, /^error: no ball.yaml in .*\nhint: run `ball init`.*\n$/);
  assert.match((await empty.tryBall("resolve", "--verbose")).stderr, /\n\s+at /);
});

test("an expression 1,000 deep works, and a deeper one is refused", async (t) => {
  const nested = (depth) => {
    // JSON.stringify itself cannot go this deep, so the text is put together around a marker.
    const [open, close] = JSON.stringify(op("concat", "HOLE", str("b"))).split('"HOLE"');
    const program = JSON.stringify(
      programFile([moduleFile("main", [fn("main", [], print("HOLE"))])]),
    );
    return program.replace(
      '"HOLE"',
      open.repeat(depth) + JSON.stringify(str("a")) + close.repeat(depth),
    );
  };
  const folder = sandbox(t, {
    "deep.ball.json": nested(1000),
    "deeper.ball.json": nested(1100),
    "abyss.ball.json": nested(50_000),
  });
  await folder.ball("build", "deep.ball.json", "--output", "linked.ball.bin");
  await folder.ball("validate", "linked.ball.bin");
  for (const file of ["deeper.ball.json", "abyss.ball.json"]) {
    const { code, stderr } = await folder.tryBall("build", file);
    assert.deepEqual([code, /nests deeper than the limit of 1024/.test(stderr)], [1, true], stderr);
  }
});

test("bash completes commands, subcommands and flags", needs("bash"), async (t) => {
  const folder = sandbox(t);
  folder.write({ "ball.bash": (await folder.ball("completions", "bash")).stdout });
  const complete = async (line) => {
    const script = `source ball.bash; COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _ball; echo "\${COMPREPLY[*]}"`;
    return assertSuccess(await folder.run("bash", ["-c", script])).stdout.trim();
  };
  assert.equal(await complete("ball out"), "outdated");
  assert.equal(await complete("ball cache v"), "verify");
  assert.equal(await complete("ball cache prune --d"), "--days");
  assert.equal(await complete("ball add npm:x --lo"), "--locked --lowest");
});

test("zsh and fish load their completions", needs("zsh", "fish"), async (t) => {
  const folder = sandbox(t);
  for (const shell of ["zsh", "fish"]) {
    folder.write({ [shell]: (await folder.ball("completions", shell)).stdout });
  }
  const zsh =
    "compdef() {}; compadd() { echo $@ }; source ./zsh; words=(ball cache ''); CURRENT=3; _ball";
  assert.match(assertSuccess(await folder.run("zsh", ["-c", zsh])).stdout, /dir verify prune/);
  const fish = "source ./fish; complete -C 'ball update --la'";
  assert.match(assertSuccess(await folder.run("fish", ["-c", fish])).stdout, /^--latest/);
});

test("another tool's command is answered with ours", async (t) => {
  const { code, stderr } = await sandbox(t).tryBall("install");
  assert.deepEqual([code, /hint: `ball resolve`/.test(stderr)], [2, true]);
});

test("an error that quotes an address leaves out its credentials", async (t) => {
  const app = sandbox(t, { "ball.yaml": "name: app" });
  const address = "http://bob:hunter2@127.0.0.1:9/x?token=hunter2";
  const { stderr } = await app.tryBall("why", address, "--verbose");
  assert.match(stderr, /named http:\/\/127.0.0.1:9\/x is/);
  assert.doesNotMatch(stderr, /hunter2/);
});
