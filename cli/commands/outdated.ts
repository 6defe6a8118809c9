import type { Command } from "commander";
import { findProject } from "../../manifest/find.ts";
import { findOutdated } from "../../resolver/inspect/outdated.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { colors, formatTable, print, printJson, terminalEnvironment } from "../terminal.ts";

const HEADINGS = ["Package", "Locked", "Allowed", "Latest", "Held back by"];

export function define(command: Command): void {
  addResolveFlags(command).option("--json", "print the result as JSON");
  addExamples(command, "ball outdated");
  command.action(async (flags: ResolveFlags & { json?: boolean }) => {
    const environment = terminalEnvironment();
    const packages = await findOutdated(await findProject(environment), { ...flags, environment });
    if (flags.json) return printJson({ packages });
    if (packages.length === 0) return print("Everything is up to date");
    const rows = packages.map(({ name, locked, allowed, latest, heldBy }) => [
      name,
      locked,
      allowed === locked ? allowed : colors.green(allowed),
      latest === allowed ? latest : colors.yellow(latest),
      heldBy.join("; "),
    ]);
    print(formatTable([HEADINGS.map(colors.bold), ...rows]));
  });
}
