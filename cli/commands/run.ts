import type { Command } from "commander";
import { linkFile, linkProject } from "../../build/build-project.ts";
import { runProgram } from "../../build/run.ts";
import { type Language, LANGUAGES } from "../../build/targets/backend.ts";
import { findProject } from "../../manifest/find.ts";
import type { Project } from "../../manifest/manifest.ts";
import { BallError } from "../../support/errors.ts";
import { addExamples, addResolveFlags, oneOf, type ResolveFlags } from "../flags.ts";
import { terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly target: Language;
}

export function define(command: Command): void {
  addExamples(
    addResolveFlags(command),
    "ball run",
    "ball run app.ball.json --target python",
    "ball run -- --name World",
  )
    .usage("[options] [file] [-- arguments...]")
    .argument("[file]", "run this Ball program in place of the project")
    .argument("[arguments...]", "passed to the program; put -- before them")
    .option("--target <language>", `one of ${LANGUAGES.join(", ")}`, oneOf(LANGUAGES), "js")
    .action(async (_file, _rest, { target, ...flags }: Flags) => {
      // Commander drops the `--`, which tells a file from the program's first argument.
      const separator = process.argv.indexOf("--");
      const passed = separator < 0 ? 0 : process.argv.length - separator - 1;
      const file = command.args.length > passed ? command.args[0] : undefined;
      const options = { ...flags, environment: terminalEnvironment() };
      const program = await (file === undefined
        ? linkProject(runnable(await findProject(options.environment)), options)
        : linkFile(file, options));
      const programArguments = command.args.slice(file === undefined ? 0 : 1);
      process.exitCode = await runProgram(program, {
        ...options,
        language: target,
        arguments: programArguments,
      });
    });
}

function runnable(project: Project): Project {
  const { workspace, entryFunction } = project.manifest;
  if (workspace.length === 0 || entryFunction) return project;
  throw new BallError("usage", "this is a workspace's root, and it has no entry point of its own", {
    hint: `run it in the folder of a member (${workspace.join(", ")})`,
  });
}
