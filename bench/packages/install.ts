// `ball resolve` beside npm, pnpm and bun, on one graph, taking turns.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../../fixtures/harness/sandbox.ts";
import { measure, printTable, ratio, takeTurns } from "./measure.ts";
import { ball, nativeSetting, npmSetting, projectIn } from "./setting.ts";

const PEERS = join(REPOSITORY, "bench/peers");
const peer = (name) => join(PEERS, "node_modules/.bin", name);

const COMMANDS = {
  "ball (npm protocol)": ball("resolve"),
  "ball (native registry)": ball("resolve"),
  pnpm: [peer("pnpm"), "install", "--ignore-scripts"],
  bun: [peer("bun"), "install", "--ignore-scripts"],
  npm: ["npm", "install", "--ignore-scripts", "--no-audit", "--no-fund"],
};

/** What each case removes before a run. HOME holds the peers' caches. */
const CASES = {
  cold: (project) => [
    "node_modules",
    "ball.lock.json",
    "package-lock.json",
    "pnpm-lock.yaml",
    "bun.lock",
    project.env.BALL_HOME,
    ...readdirSync(project.env.HOME).map((name) => join(project.env.HOME, name)),
  ],
  "fresh checkout": () => ["node_modules"],
  "nothing to do": () => [],
};

function installPeers() {
  if (existsSync(peer("pnpm")) && existsSync(peer("bun"))) return;
  mkdirSync(PEERS, { recursive: true });
  writeFileSync(join(PEERS, "package.json"), '{ "private": true }');
  execFileSync("npm", ["install", "pnpm@12", "bun@1"], { cwd: PEERS, stdio: "inherit" });
}

export async function benchmarkInstall(scope, { rounds, tools = "", latencies = "0,30" }) {
  installPeers();
  const [npm, native] = [await npmSetting(scope), await nativeSetting(scope)];
  const contestants = Object.entries(COMMANDS)
    .filter(([name]) => tools === "" || tools.split(",").includes(name.split(" ")[0]))
    .map(([name, command]) => {
      const setting = name.includes("native") ? native : npm;
      return { name, command, server: setting.server, project: projectIn(scope, setting) };
    });

  const rows = [];
  for (const latency of latencies.split(",").map(Number)) {
    npm.server.latency = native.server.latency = latency;
    for (const [title, doomed] of Object.entries(CASES)) {
      const runs = contestants.map(({ name, command, server, project }) => [
        name,
        async () => {
          for (const path of doomed(project)) project.remove(path);
          server.requests.length = 0;
          return { ...(await measure(project, command)), requests: server.requests.length };
        },
      ]);
      const results = await takeTurns(Object.fromEntries(runs), rounds);
      for (const [name, { ms, requests, mebibytes }] of Object.entries(results)) {
        const against = ["pnpm", "bun"].map((other) =>
          results[other] ? ratio(ms, results[other].ms) : "",
        );
        rows.push([
          `${title}, ${latency} ms`,
          name,
          ms.toFixed(0),
          ...against,
          requests,
          mebibytes.toFixed(0),
        ]);
      }
    }
  }
  printTable(
    `400 packages, median of ${rounds}`,
    ["Case", "Tool", "ms", "÷ pnpm", "÷ bun", "Requests", "Peak MiB"],
    rows,
  );
}
