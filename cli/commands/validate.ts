import type { Command } from "commander";
import { validateGraph } from "../../language/validate.ts";
import { findProject } from "../../manifest/find.ts";
import { warnIfNoModules } from "../../resolver/local/no-modules.ts";
import { fileResolution } from "../../resolver/resolve-file.ts";
import { resolveProject } from "../../resolver/resolve-project.ts";
import { BallError } from "../../support/errors.ts";
import { plural } from "../../support/text.ts";
import { reportFailure } from "../failure.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

export function define(command: Command): void {
  command
    .argument("[file]", "a Ball file to check in place of the project")
    .option("--json", "print JSON");
  addResolveFlags(command);
  addExamples(command, "ball validate", "ball validate module.ball.json");
  command.action(async (file: string | undefined, flags: ResolveFlags & { json?: boolean }) => {
    const environment = terminalEnvironment();
    const options = { ...flags, environment };
    const project = file ? undefined : await findProject(environment);
    if (project) warnIfNoModules(project, environment);
    const resolution = await (project
      ? resolveProject(project, options)
      : fileResolution(file as string, options));
    const results = resolution.tops.map((top) => validateGraph(top.packageGraph()));
    const errors = results.flatMap((result) => result.errors);
    const warnings = results.flatMap((result) => result.warnings);
    if (errors.length > 0) process.exitCode = 1;
    if (flags.json) return printJson({ valid: errors.length === 0, errors, warnings });

    const subject = file ?? resolution.get(resolution.rootId).name;
    for (const warning of warnings) environment.reporter.warn(warning);
    for (const { message, hint } of errors) {
      reportFailure(new BallError("invalid-module", message, { hint }), false);
    }
    if (errors.length === 0) print(`${subject} is valid`);
    else environment.reporter.note(`${subject} has ${plural(errors.length, "error")}`);
  });
}
