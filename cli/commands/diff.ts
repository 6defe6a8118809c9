import type { Command } from "commander";
import { type ApiChange, bumpAfter, isBumpEnough } from "../../language/api-diff.ts";
import { type Comparison, compareVersions } from "../../resolver/inspect/compare.ts";
import { addExamples } from "../flags.ts";
import { colors, print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags {
  readonly offline?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addExamples(
    command,
    "ball diff 1.2.0",
    "ball diff old.ball.json new.ball.json",
    "ball diff npm:@acme/mathx@1 npm:@acme/mathx@2",
  )
    .argument(
      "<old>",
      "a Ball file, a project folder, a published version of this package, or a spec",
    )
    .argument("[new]", "the same; the current project if left out")
    .option("--offline", "use only what is already on this machine")
    .option("--json", "print JSON")
    .action(async (before: string, after: string | undefined, { offline, json }: Flags) => {
      const environment = terminalEnvironment();
      const comparison = await compareVersions(before, after, { environment, offline });
      const needed = bumpAfter(comparison.from.version, comparison.bump);
      if (json) printJson({ ...comparison, ...needed });
      else print(formatComparison(comparison, needed));
    });
}

function formatComparison(comparison: Comparison, needed: ReturnType<typeof bumpAfter>): string {
  const { from, to, changes, gained, lost } = comparison;
  const title = (side: typeof from) => `${side.name} ${side.version}`.trim();
  const section = (heading: string, lines: string[]) =>
    lines.length > 0 ? ["", colors.bold(heading), ...lines.map((line) => `  ${line}`)] : [];
  const listed = (isBreaking: boolean) =>
    changes.filter((change) => change.isBreaking === isBreaking).flatMap(changeLines);
  return [
    `${title(from)} → ${title(to)}`,
    ...section("Breaking", listed(true)),
    ...section("Compatible", listed(false)),
    ...section("Capabilities", [
      ...gained.map((site) => colors.yellow(`gains ${site.capability}: ${site.description}`)),
      ...lost.map((capability) => `loses ${capability}`),
    ]),
    "",
    verdict(comparison, needed),
  ].join("\n");
}

function changeLines({ change, before, after }: ApiChange): string[] {
  if (change === "changed") return [`${colors.yellow("changed")} ${before}`, `     to ${after}`];
  return [
    change === "added"
      ? `${colors.green("added")}   ${after}`
      : `${colors.red("removed")} ${before}`,
  ];
}

function verdict(comparison: Comparison, needed: ReturnType<typeof bumpAfter>): string {
  const { from, to, bump, changes } = comparison;
  if (bump === "none") return "Nothing changed: no bump is needed.";
  const opening = changes.length === 0 ? "The public API is the same. " : "";
  const sentence = `${opening}This needs a ${colors.bold(needed?.bump ?? bump)} bump`;
  if (!needed) return `${sentence}.`;
  const isTooSmall = to.version !== "" && !isBumpEnough(comparison, from.version, to.version);
  return `${sentence}: ${needed.next} or later${isTooSmall ? `, and ${to.version} is not enough` : ""}.`;
}
