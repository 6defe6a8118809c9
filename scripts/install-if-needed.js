// Lets `npm start` and `npm test` work in a fresh clone, and after the lockfile changes.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readPackages = (path) => (existsSync(path) ? JSON.parse(readFileSync(path)).packages : {});
const installed = readPackages("node_modules/.package-lock.json");
const isCurrent = Object.entries(readPackages("package-lock.json")).every(
  ([path, { version, optional }]) =>
    path === "" || optional || installed[path]?.version === version,
);

if (!isCurrent) {
  const { status } = spawnSync("npm ci --ignore-scripts --no-audit --no-fund --loglevel=error", {
    shell: true,
    stdio: "inherit",
  });
  process.exit(status ?? 1);
}
