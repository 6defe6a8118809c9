import type { Command } from "commander";
import { findProject } from "../../manifest/find.ts";
import { idsInView, titleOf, viewOf, type ViewNode } from "../../resolver/inspect/graph-view.ts";
import { type PathStep, pathsTo } from "../../resolver/inspect/paths.ts";
import { resolveProject } from "../../resolver/resolve-project.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { colors, print, printJson, terminalEnvironment } from "../terminal.ts";

export function define(command: Command): void {
  command
    .argument("<name>", "a package's name, alias or spec")
    .option("--json", "print the result as JSON");
  addResolveFlags(command);
  addExamples(command, "ball why units");
  command.action(async (name: string, flags: ResolveFlags & { json?: boolean }) => {
    const environment = terminalEnvironment();
    const resolution = await resolveProject(await findProject(environment), {
      ...flags,
      environment,
    });
    const view = viewOf(resolution);
    const packages = idsInView(name, view, resolution).map((id) => {
      const { name, version, source } = view.nodes.get(id) as ViewNode;
      return { id, name, version, source, ...pathsTo(view, id) };
    });
    if (flags.json) return printJson({ packages });
    for (const found of packages) {
      print(
        `${colors.bold(titleOf(found))} ${found.source && colors.dim(`(${found.source})`)}`.trimEnd(),
      );
      for (const path of found.paths) print(`  ${path.map(describeStep).join(" → ")}`);
      if (!found.complete) {
        print("  These are the shortest paths through each direct dependent; there are more.");
      }
    }
  });
}

function describeStep(step: PathStep): string {
  if (step.range === undefined) return titleOf(step);
  return `${titleOf(step)} ${colors.dim(`(${step.range || "any"}${step.dev ? ", dev" : ""})`)}`;
}
