import type { Command } from "commander";
import { initProject, type InitOptions } from "../../manifest/init.ts";
import { addExamples } from "../flags.ts";
import { colors, print } from "../terminal.ts";

export function define(command: Command): void {
  addExamples(command, "ball init", "ball init --lib geometry")
    .argument("[folder]", "where to start it; created if missing", ".")
    .option("--lib", "a library rather than a program")
    .option("--name <name>", "the package's name, instead of the folder's")
    .action(async (folder: string, options: InitOptions) => {
      const { name, isProgram, created } = await initProject(folder, options);
      print(`Created the ${isProgram ? "program" : "library"} ${colors.bold(name)}`);
      for (const path of created.toSorted()) print(`  ${path}`);
      print(
        `Next: ${folder === "." ? "" : `in ${folder}, `}\`ball ${isProgram ? "run" : "build"}\``,
      );
    });
}
