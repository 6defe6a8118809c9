import { type Command, Option } from "commander";
import { findProject } from "../../manifest/find.ts";
import { formatDot, formatMermaid } from "../../resolver/inspect/diagrams.ts";
import {
  cutAt,
  type GraphView,
  idsInView,
  inverted,
  titleOf,
  viewOf,
  viewOfFile,
} from "../../resolver/inspect/graph-view.ts";
import { type TreeNode, treesOf } from "../../resolver/inspect/tree.ts";
import { fileResolution } from "../../resolver/resolve-file.ts";
import { resolveProject } from "../../resolver/resolve-project.ts";
import { addExamples, addResolveFlags, type ResolveFlags, wholeNumber } from "../flags.ts";
import { colors, print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly depth?: number;
  readonly invert?: string;
  readonly format: keyof typeof FORMATS;
  readonly json?: boolean;
}

const FORMATS = {
  text: (view, depth) =>
    print(
      treesOf(view, depth)
        .map((tree) => linesOf(tree).join("\n"))
        .join("\n\n"),
    ),
  json(view, depth) {
    const [top, ...others] = treesOf(view, depth);
    printJson(others.length > 0 ? { ...top, others } : top);
  },
  dot: (view, depth) => print(formatDot(cutAt(view, depth))),
  mermaid: (view, depth) => print(formatMermaid(cutAt(view, depth))),
  async html(view, depth) {
    const { formatPage } = await import("../../resolver/inspect/page.ts");
    print(formatPage(cutAt(view, depth)));
  },
} satisfies Record<string, (view: GraphView, depth: number) => unknown>;

export function define(command: Command): void {
  command
    .argument("[file]", "a Ball file to show in place of the project")
    .option("--depth <n>", "stop this many levels down", wholeNumber)
    .option("--invert <name>", "show what depends on this package")
    .addOption(
      new Option("--format <format>", "how to show it")
        .choices(Object.keys(FORMATS))
        .default("text"),
    )
    .option("--json", "the same as --format json");
  addResolveFlags(command);
  addExamples(
    command,
    "ball tree --depth 2",
    "ball tree --invert units",
    "ball tree --format html > graph.html",
  );
  command.action(async (file: string | undefined, flags: Flags) => {
    const environment = terminalEnvironment();
    const options = { ...flags, environment };
    const resolution = file
      ? await fileResolution(file, options)
      : await resolveProject(await findProject(environment), options);
    const whole = file ? viewOfFile(resolution) : viewOf(resolution);
    const view = flags.invert ? inverted(whole, idsInView(flags.invert, whole, resolution)) : whole;
    await FORMATS[flags.json ? "json" : flags.format](view, flags.depth ?? Infinity);
  });
}

function linesOf(tree: TreeNode, lines: string[] = [], branch = "", indent = ""): string[] {
  lines.push(colors.dim(branch) + describe(tree));
  tree.dependencies.forEach((child, index) => {
    const isLast = index === tree.dependencies.length - 1;
    linesOf(child, lines, indent + (isLast ? "└── " : "├── "), indent + (isLast ? "    " : "│   "));
  });
  return lines;
}

function describe(node: TreeNode): string {
  const { name, alias, source, capabilities, dev, overridden, repeated, cycle } = node;
  const remarks = [source, dev && "dev", overridden && "overridden"].filter(Boolean).join(", ");
  const isRenamed = alias && alias !== name.split(/[/:]/).at(-1);
  return [
    titleOf(node),
    isRenamed && `as ${alias}`,
    remarks && colors.dim(`(${remarks})`),
    capabilities.length > 0 && colors.yellow(`[${capabilities.join(", ")}]`),
    repeated && colors.dim("(*)"),
    cycle && colors.cyan("(cycle)"),
  ]
    .filter(Boolean)
    .join(" ");
}
