// Real programs through a real registry: published by npm, then added, locked and linked.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { block, call, fn, moduleFile } from "../fixtures/harness/ball-json.ts";
import { assertLinkRules } from "../fixtures/harness/link-rules.ts";
import { comparableOutput, conformancePrograms, needsTestData } from "../fixtures/harness/needs.ts";
import { sandbox } from "../fixtures/harness/sandbox.ts";
import { npm } from "../fixtures/harness/toolchains.ts";
import { startVerdaccio } from "../fixtures/registries/verdaccio.ts";
import { readBallFile } from "../language/read-file.ts";

test(
  "conformance programs published to Verdaccio are added, locked, linked and run",
  needsTestData(),
  async (t) => {
    const work = sandbox(t, { "package.json": { private: true, workspaces: ["packages/*"] } });
    const verdaccio = await startVerdaccio(t, { private: true });
    Object.assign(work.env, verdaccio.env);
    work.write({ "../home/.npmrc": verdaccio.npmrc });
    const programs = conformancePrograms()
      .filter((_, index) => index % 8 === 0)
      .map((program) => ({ ...program, alias: `p${program.name}` }));
    for (const { alias, path } of programs) {
      work.folder(`packages/${alias}`, {
        "package.json": { name: `@conformance/${alias}`, version: "1.0.0" },
        "module.ball.json": readFileSync(path),
      });
    }
    await npm(work, "publish", "--workspaces");

    const main = fn("main", [], block(programs.map(({ alias }) => call(alias, "main"))));
    const app = work.folder("../app", {
      "ball.yaml": "name: app\nentry_function: main\n",
      "src/main.ball.json": moduleFile("main", [main]),
    });
    await app.ball("add", ...programs.map(({ alias }) => `npm:@conformance/${alias}`));
    assert.equal(app.readJson("ball.lock.json").packages.length, programs.length);
    await app.ball("build", "--frozen", "--target", "none");
    assertLinkRules(readBallFile(app.path("ball.out/app.ball.json")));
    const words = (text) => comparableOutput(text).replace(/\s+/g, " ");
    assert.equal(
      words((await app.ball("run")).stdout),
      words(programs.map(({ expected }) => expected).join("\n")),
    );
  },
);
