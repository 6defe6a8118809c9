// Linking against the cost of the JSON alone, and a build with nothing to do against a resolve.
import { statSync } from "node:fs";
import { globSync } from "tinyglobby";
import { measure, printTable, ratio, takeTurns } from "./measure.ts";
import { ball, npmSetting, projectIn } from "./setting.ts";

// The least that any linker must do: read each module's JSON, parse it, and write them all as one.
const BASELINE = `
const fs = require("node:fs");
const modules = fs.readdirSync("json").map((name) => JSON.parse(fs.readFileSync("json/" + name, "utf8")));
fs.writeFileSync("../all.json", JSON.stringify({ modules }));
`;

export async function benchmarkBuild(scope, { rounds }) {
  const setting = await npmSetting(scope);
  const [linked, built] = [projectIn(scope, setting), projectIn(scope, setting)];
  const modules = new Map(
    setting.releases.map(({ name, module }) => [`json/${name}.json`, module]),
  );
  linked.write({ ...Object.fromEntries(modules), "baseline.cjs": BASELINE });
  await linked.ball("resolve");
  await built.ball("build");
  const changeTimes = () =>
    globSync("ball.out/**", { cwd: built.root, dot: true }).map(
      (path) => statSync(built.path(path)).ctimeMs,
    );
  const before = changeTimes();

  const { link, baseline, rebuild, resolve } = await takeTurns(
    {
      link() {
        linked.remove("ball.out");
        return measure(linked, ball("build", "--target", "none"));
      },
      baseline: () => measure(linked, [process.execPath, "baseline.cjs"]),
      rebuild: () => measure(built, ball("build")),
      resolve: () => measure(built, ball("resolve")),
    },
    rounds,
  );
  const rewritten = changeTimes().filter((time, index) => time !== before[index]).length;
  const row = (title, result, other, against) => [
    title,
    result.ms.toFixed(0),
    against,
    other.ms.toFixed(0),
    ratio(result.ms, other.ms),
  ];
  printTable(
    `Building 400 packages, median of ${rounds}`,
    ["Case", "ms", "Against", "ms", "Ratio"],
    [
      row("link, warm store", link, baseline, "read, parse and write the JSON"),
      row(
        `build again (${rewritten} files rewritten)`,
        rebuild,
        resolve,
        "resolve with nothing to do",
      ),
    ],
  );
}
