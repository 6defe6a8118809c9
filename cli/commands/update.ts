import type { Command } from "commander";
import { findProject } from "../../manifest/find.ts";
import { updateDependencies } from "../../resolver/changes/update.ts";
import { plural } from "../../support/text.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { lockChangesJson, notableChanges, printLockChanges } from "../lock-changes.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly latest?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("[name...]", "the packages to move; all of them if none is named")
    .option("--latest", "go past the ranges in ball.yaml, and rewrite them")
    .option("--dry-run", "show what would change, and write nothing")
    .option("--json", "print the result as JSON");
  addResolveFlags(command);
  addExamples(command, "ball update", "ball update mathx --latest --dry-run");
  command.action(async (names: string[], flags: Flags) => {
    const environment = terminalEnvironment();
    const { resolution, ranges } = await updateDependencies(await findProject(environment), names, {
      ...flags,
      environment,
    });
    if (flags.json) return printJson({ ranges, changes: lockChangesJson(resolution) });
    for (const { alias, before, after } of ranges) {
      print(`Range of ${alias}: ${before || "any"} → ${after}`);
    }
    printLockChanges(resolution);
    const count = notableChanges(resolution).length;
    if (count + ranges.length === 0) print("Nothing to update");
    else print(`${flags.dryRun ? "Would change" : "Changed"} ${plural(count, "package")}`);
  });
}
