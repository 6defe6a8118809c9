import { readFileSync } from "node:fs";
import { assertSuccess } from "../../fixtures/harness/sandbox.ts";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Wall time and peak memory of one command, through GNU time. */
export async function measure(folder, [command, ...args]) {
  const report = folder.path("../peak-memory");
  const started = performance.now();
  const result = await folder.run("/usr/bin/time", ["-f", "%M", "-o", report, command, ...args]);
  const ms = performance.now() - started;
  assertSuccess(result, [command, ...args].join(" "));
  return { ms, mebibytes: Number(readFileSync(report, "utf8")) / 1024 };
}

/** Runs each contestant's `run` in turn, `rounds` times after one to warm up, and gives medians. */
export async function takeTurns(contestants, rounds) {
  const samples = new Map(Object.keys(contestants).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries(contestants)) {
      const sample = await run();
      if (round > 0) samples.get(name).push(sample);
    }
  }
  const medians = (all) =>
    Object.fromEntries(
      Object.keys(all[0]).map((key) => [key, median(all.map((each) => each[key]))]),
    );
  return Object.fromEntries([...samples].map(([name, all]) => [name, medians(all)]));
}

export function printTable(title, headings, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log(
    ["", title, "", line(headings), line(headings.map(() => "---")), ...rows.map(line)].join("\n"),
  );
}

export const ratio = (a, b) => (a / b).toFixed(2);
