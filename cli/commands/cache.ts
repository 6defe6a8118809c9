import { dirname } from "node:path";
import type { Command } from "commander";
import { modulesFolder } from "../../store/layout.ts";
import { pruneStore, verifyStore } from "../../store/maintenance.ts";
import { plural } from "../../support/text.ts";
import { addExamples, wholeNumber } from "../flags.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

const DAY_MS = 24 * 60 * 60 * 1000;

export function define(command: Command): void {
  const { ballHome } = terminalEnvironment();
  const subcommand = (name: string, description: string, example = `ball cache ${name}`) =>
    addExamples(command.command(name).description(description), example).option(
      "--json",
      "print the result as JSON",
    );
  addExamples(command, "ball cache verify", "ball cache prune --days 7");

  subcommand("dir", "print the folder of the store").action(({ json }: { json?: boolean }) => {
    const folder = dirname(modulesFolder(ballHome));
    if (json) printJson({ folder });
    else print(folder);
  });

  subcommand("verify", "check every stored file, and remove the damaged ones").action(
    ({ json }: { json?: boolean }) => {
      const { checked, damaged } = verifyStore(ballHome);
      if (damaged.length > 0) process.exitCode = 1;
      if (json) return printJson({ checked, damaged });
      for (const path of damaged) print(`Removed damaged ${path}`);
      const verdict =
        damaged.length === 0
          ? "all are whole"
          : `the ${damaged.length} damaged will be fetched again when needed`;
      print(`Checked ${plural(checked, "file")}: ${verdict}`);
    },
  );

  subcommand("prune", "remove what has not been used for a while", "ball cache prune --days 7")
    .option("--days <n>", "keep what was used in this many days", wholeNumber, 30)
    .option("--all", "remove everything")
    .action(({ days, all, json }: { days: number; all?: boolean; json?: boolean }) => {
      const pruning = pruneStore(ballHome, new Date(Date.now() - (all ? -1 : days) * DAY_MS));
      if (json) printJson(pruning);
      else {
        print(
          `Removed ${plural(pruning.removed, "entry", "entries")} (${Math.ceil(pruning.bytes / 1024)} KiB)`,
        );
      }
    });
}
