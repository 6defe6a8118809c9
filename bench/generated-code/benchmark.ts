// Generated code against the same programs written directly in each language, by processor time.
import assert from "node:assert/strict";
import { linkGraph } from "../../build/link/link.ts";
import { lowerProgram } from "../../build/lower/lower.ts";
import { loadBackend } from "../../build/targets/backend.ts";
import { capture } from "../../build/targets/toolchain.ts";
import { graphOf } from "../../fixtures/harness/graph.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { NATIVES } from "./natives.ts";
import { PROGRAMS } from "./programs.ts";

/** The shell's `times` ends with the user and system time of its children. */
async function timed(command, words, workspace) {
  const line = ["-c", '"$@" && times >&2', "bash", command.program, ...command.arguments, ...words];
  const { status, stdout, stderr } = await capture(
    { ...command, program: "bash", arguments: line },
    workspace,
  );
  assert.equal(status, 0, stderr);
  const times = [...stderr.matchAll(/(\d+)m([\d.,]+)s/g)].slice(-2);
  const seconds = times.reduce(
    (sum, [, minutes, rest]) => sum + minutes * 60 + Number(rest.replace(",", ".")),
    0,
  );
  return { stdout, seconds };
}

/** The best of some rounds, less the time to start and do no work. */
async function measure(command, words, size, rounds, workspace) {
  const best = async (amount) => {
    const runs = [];
    while (runs.length < rounds) {
      runs.push(await timed(command, [...words, String(amount)], workspace));
    }
    return runs.reduce((a, b) => (a.seconds <= b.seconds ? a : b));
  };
  const [idle, busy] = [await best(0), await best(size)];
  return { stdout: busy.stdout, seconds: busy.seconds - idle.seconds };
}

/** `tools` picks languages: js,python. */
export async function benchmarkGeneratedCode(scope, { rounds, tools }) {
  const folder = sandbox(scope);
  const names = Object.keys(PROGRAMS);
  const programs = names.map((name) =>
    lowerProgram(linkGraph(graphOf({ [name]: PROGRAMS[name].file })).program),
  );
  const chosen = Object.keys(NATIVES).filter(
    (language) => tools?.split(",").includes(language) ?? true,
  );
  console.log(
    "\n| Target | Program | Generated | Native | Ratio |\n| --- | --- | --- | --- | --- |",
  );
  for (const language of chosen) {
    const workspace = (name) => ({
      folder: folder.folder(`${language}-${name}`).root,
      cwd: folder.root,
      variables: process.env,
    });
    const generated = await (await loadBackend(language)).build(programs, workspace("generated"));
    const native = await NATIVES[language].build(workspace("native"));
    let product = 1;
    for (const [index, name] of names.entries()) {
      const size = PROGRAMS[name].sizes[NATIVES[language].size];
      const ours = await measure(generated[index], [], size, rounds, workspace("generated"));
      const theirs = await measure(native, [name], size, rounds, workspace("native"));
      assert.equal(ours.stdout, theirs.stdout, `${name} prints something else in ${language}`);
      const ratio = ours.seconds / theirs.seconds;
      product *= ratio;
      console.log(
        `| ${language} | ${name} | ${ours.seconds.toFixed(2)} s | ${theirs.seconds.toFixed(2)} s | ${ratio.toFixed(2)} |`,
      );
    }
    console.log(
      `| ${language} | geometric mean | | | ${(product ** (1 / names.length)).toFixed(2)} |`,
    );
  }
}
