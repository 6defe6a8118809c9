import { resolve } from "node:path";
import type { Command } from "commander";
import { linkFile } from "../../build/build-project.ts";
import { compileToFolder } from "../../build/compile-to-folder.ts";
import { type Language, LANGUAGES } from "../../build/targets/backend.ts";
import { warnOfThreads } from "../../build/threads.ts";
import { addExamples, addResolveFlags, oneOf, type ResolveFlags } from "../flags.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly target: Language;
  readonly output: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addExamples(
    addResolveFlags(command),
    "ball compile app.ball.json --target python --output app-py",
  )
    .argument("<file>", "a Ball program or module")
    .option("--target <language>", `one of ${LANGUAGES.join(", ")}`, oneOf(LANGUAGES), "js")
    .requiredOption("-o, --output <folder>", "where to write the source files")
    .option("--json", "report as JSON")
    .action(async (file: string, { target, output, json, ...flags }: Flags) => {
      const environment = terminalEnvironment();
      const program = await linkFile(file, { ...flags, environment });
      const folder = resolve(environment.cwd, output);
      const changes = await compileToFolder(program, target, folder);
      warnOfThreads(program, environment.reporter);
      if (json) printJson({ target, folder, ...changes });
      else print(`Compiled ${file} to ${target} in ${output}`);
    });
}
