import type { Command } from "commander";
import { findProject } from "../../manifest/find.ts";
import { removeDependencies } from "../../resolver/changes/remove.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { lockChangesJson, printLockChanges } from "../lock-changes.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<alias...>", "keys under dependencies or dev_dependencies")
    .option("--dry-run", "show what would change, and write nothing")
    .option("--json", "print the result as JSON");
  addResolveFlags(command);
  addExamples(command, "ball remove mathx");
  command.action(async (aliases: string[], flags: Flags) => {
    const environment = terminalEnvironment();
    const resolution = await removeDependencies(await findProject(environment), aliases, {
      ...flags,
      environment,
    });
    if (flags.json) return printJson({ removed: aliases, changes: lockChangesJson(resolution) });
    print(`${flags.dryRun ? "Would remove" : "Removed"} ${aliases.join(", ")}`);
    printLockChanges(resolution);
  });
}
