// Runs the tests whose paths contain one of the arguments, or all of them. The *.slow.test.ts
// suites run in CI, with --all, or when named; --quick leaves them out even in CI.
import { spawnSync } from "node:child_process";
import { globSync } from "tinyglobby";

const args = process.argv.slice(2);
const filters = args.filter((arg) => !arg.startsWith("--"));
const wantsSlow = process.env.CI === "true" || args.includes("--all");
const includeSlow = wantsSlow && !args.includes("--quick");

const isSlow = (file) => file.endsWith(".slow.test.ts");
const isChosen = (file) => filters.length === 0 || filters.some((filter) => file.includes(filter));
const all = globSync("**/*.test.ts", { ignore: ["**/node_modules", "demo"] }).filter(isChosen);
const files = all.filter((file) => !isSlow(file) || includeSlow || filters.includes(file));

if (files.length === 0) {
  console.error(`no test file matches ${filters.join(" or ")}`);
  process.exit(1);
}
if (files.length < all.length) {
  console.log(
    `Leaving out ${all.length - files.length} slow suites; add \`-- --all\` to run them.`,
  );
}

// Only loopback is ever contacted, and loading extra certificates slows every Node start.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
const { status } = spawnSync(
  process.execPath,
  ["--import", "tsx", "--test", "--test-reporter=spec", "--test-concurrency=2", ...files],
  { stdio: "inherit", env },
);
process.exit(status ?? 1);
