// Ten times the packages should cost about ten times the time.
import { measure, printTable, ratio, takeTurns } from "./measure.ts";
import { ball, npmSetting, projectIn } from "./setting.ts";

const CASES = {
  "resolve, cold": {
    args: ["resolve"],
    doomed: (project) => ["ball.lock.json", project.env.BALL_HOME],
  },
  link: { args: ["build", "--target", "none"], doomed: () => ["ball.out"] },
  tree: { args: ["tree"] },
  why: { args: ["why", "pkg_7_0"] },
};

export async function benchmarkScale(scope, { rounds }) {
  const projects = [];
  for (const packages of [400, 4000]) {
    projects.push(projectIn(scope, await npmSetting(scope, { packages })));
  }
  const rows = [];
  for (const [title, { args, doomed }] of Object.entries(CASES)) {
    const [small, large] = projects.map((project) => () => {
      for (const path of doomed?.(project) ?? []) project.remove(path);
      return measure(project, ball(...args));
    });
    const results = await takeTurns({ small, large }, rounds);
    const [a, b] = [results.small, results.large];
    rows.push([title, a.ms.toFixed(0), b.ms.toFixed(0), ratio(b.ms, a.ms), b.mebibytes.toFixed(0)]);
  }
  printTable(
    `Scale, median of ${rounds}`,
    ["Command", "400, ms", "4,000, ms", "Ratio", "Peak MiB at 4,000"],
    rows,
  );
}
