// npm run bench -- [SUITE…] [--rounds N] [--tools ball,pnpm,bun,npm] [--latencies 0,30]
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { benchmarkGeneratedCode } from "./generated-code/benchmark.ts";
import { benchmarkBuild } from "./packages/build.ts";
import { benchmarkInstall } from "./packages/install.ts";
import { benchmarkScale } from "./packages/scale.ts";
import { withCleanUp } from "../fixtures/harness/sandbox.ts";
import { benchmarkSolver } from "./packages/solver.ts";

const SUITES = {
  install: benchmarkInstall,
  scale: benchmarkScale,
  solver: benchmarkSolver,
  build: benchmarkBuild,
  "generated-code": benchmarkGeneratedCode,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "5" },
    tools: { type: "string" },
    latencies: { type: "string" },
  },
});
const unknown = positionals.find((name) => !(name in SUITES));
if (unknown) {
  throw new Error(`no suite "${unknown}"; choose from ${Object.keys(SUITES).join(", ")}`);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  await withCleanUp((scope) => SUITES[name](scope, { ...values, rounds: Number(values.rounds) }));
}
