import type { Command } from "commander";
import { findProject } from "../../manifest/find.ts";
import { addDependencies } from "../../resolver/changes/add.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { lockChangesJson, printLockChanges } from "../lock-changes.ts";
import { shownSource } from "../shown-source.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly dev?: boolean;
  readonly as?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument(
      "<spec...>",
      "units@^2, npm:@acme/x, pub:, pypi:, maven:group:artifact, nuget:, cargo:, git:URL@REF, a URL or a path",
    )
    .option("--dev", "needed only by tests")
    .option("--as <alias>", "the name that calls use for it")
    .option("--dry-run", "show what would change, and write nothing")
    .option("--json", "print the result as JSON");
  addResolveFlags(command);
  addExamples(
    command,
    "ball add units@^2 npm:@acme/mathx pub:text",
    "ball add ../local --as helpers",
  );
  command.action(async (specs: string[], flags: Flags) => {
    const environment = terminalEnvironment();
    const project = await findProject(environment);
    const { dependencies, resolution } = await addDependencies(project, specs, {
      ...flags,
      alias: flags.as,
      environment,
    });
    const added = dependencies.map(({ alias, source }) => ({
      alias,
      spec: shownSource(source),
    }));
    if (flags.json) return printJson({ added, changes: lockChangesJson(resolution) });
    for (const { alias, spec } of added) {
      print(`${flags.dryRun ? "Would add" : "Added"} ${spec} as ${alias}`);
    }
    printLockChanges(resolution);
  });
}
