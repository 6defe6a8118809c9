// The solver alone, each index in a new process so that nothing is compiled yet.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { REPOSITORY, sandbox } from "../../fixtures/harness/sandbox.ts";
import { median, printTable } from "./measure.ts";

const SEEDS = [1, 2, 3, 4, 5, 6, 7];

const ONE_RUN = `
import { largeIndex } from "./large-index.ts";
import { isValid, solveUniverse } from "./universe.ts";
const { wanted, releases } = largeIndex(Number(process.argv[2]), { churn: Number(process.argv[3]) });
const started = performance.now();
const { picked, questions, solverMs } = solveUniverse(wanted, releases);
const ms = performance.now() - started;
if (!isValid(wanted, releases, picked)) throw new Error("the solution is wrong");
console.log(JSON.stringify({ ms, solverMs, questions }));
`;

export function benchmarkSolver(scope) {
  const outfile = sandbox(scope).path("solve.cjs");
  buildSync({
    stdin: { contents: ONE_RUN, resolveDir: join(REPOSITORY, "fixtures/solver") },
    bundle: true,
    platform: "node",
    outfile,
  });
  const rows = [0.3, 1].map((churn) => {
    const runs = SEEDS.map((seed) =>
      JSON.parse(execFileSync(process.execPath, [outfile, seed, churn])),
    );
    const times = runs.map(({ solverMs }) => solverMs);
    return [
      `${churn * 100}%`,
      median(runs.map(({ questions }) => questions)),
      median(times).toFixed(0),
      Math.max(...times).toFixed(0),
      median(runs.map(({ ms }) => ms)).toFixed(0),
    ];
  });
  printTable(
    `Solver: 250 packages, 10,000 versions, ${SEEDS.length} seeds`,
    [
      "Ranges changed per release",
      "Versions examined",
      "Median ms",
      "Slowest ms",
      "Median with version parsing and matching",
    ],
    rows,
  );
}
