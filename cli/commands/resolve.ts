import type { Command } from "commander";
import { findProject } from "../../manifest/find.ts";
import { lockProject } from "../../resolver/resolve-project.ts";
import { plural } from "../../support/text.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { lockChangesJson, printLockChanges } from "../lock-changes.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

export function define(command: Command): void {
  addResolveFlags(command).option("--json", "print the result as JSON");
  addExamples(command, "ball resolve", "ball resolve --locked");
  command.action(async (flags: ResolveFlags & { json?: boolean }) => {
    const environment = terminalEnvironment();
    const resolution = await lockProject(await findProject(environment), { ...flags, environment });
    const packages = resolution.packages.size - 1;
    if (flags.json) return printJson({ packages, changes: lockChangesJson(resolution) });
    printLockChanges(resolution);
    print(`Resolved ${plural(packages, "package")}`);
  });
}
