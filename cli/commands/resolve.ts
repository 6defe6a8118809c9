import type { Command } from "commander";
import { knownResolution } from "../../resolver/fingerprint.ts";
import { plural } from "../../support/text.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly json?: boolean;
}

export function define(command: Command): void {
  addResolveFlags(command).option("--json", "print the result as JSON");
  addExamples(command, "ball resolve", "ball resolve --locked");
  command.action(async (flags: Flags) => {
    const environment = terminalEnvironment();
    const known = flags.lowest ? undefined : knownResolution(environment);
    if (known) return report(known.packages, [], flags);

    const { findProject } = await import("../../manifest/find.ts");
    const { lockProject } = await import("../../resolver/resolve-project.ts");
    const { lockChangesJson, printLockChanges } = await import("../lock-changes.ts");
    const resolution = await lockProject(await findProject(environment), { ...flags, environment });
    if (!flags.json) printLockChanges(resolution);
    report(resolution.packages.size - 1, lockChangesJson(resolution), flags);
  });
}

function report(packages: number, changes: readonly object[], { json }: Flags): void {
  if (json) printJson({ packages, changes });
  else print(`Resolved ${plural(packages, "package")}`);
}
