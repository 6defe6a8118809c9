import type { Command } from "commander";
import { findProject } from "../../manifest/find.ts";
import { removeDependencies } from "../../resolver/changes/remove.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { lockChangesJson, printLockChanges } from "../lock-changes.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

export function define(command: Command): void {
  command
    .argument("<alias...>", "keys under dependencies or dev_dependencies")
    .option("--json", "print the result as JSON");
  addResolveFlags(command);
  addExamples(command, "ball remove mathx");
  command.action(async (aliases: string[], flags: ResolveFlags & { json?: boolean }) => {
    const environment = terminalEnvironment();
    const resolution = await removeDependencies(await findProject(environment), aliases, {
      ...flags,
      environment,
    });
    if (flags.json) return printJson({ removed: aliases, changes: lockChangesJson(resolution) });
    print(`Removed ${aliases.join(", ")}`);
    printLockChanges(resolution);
  });
}
