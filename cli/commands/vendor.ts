import { relative } from "node:path";
import type { Command } from "commander";
import { findProject } from "../../manifest/find.ts";
import { vendorProject } from "../../resolver/changes/vendor.ts";
import { plural } from "../../support/text.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { print, printJson, terminalEnvironment } from "../terminal.ts";

export function define(command: Command): void {
  addResolveFlags(command).option("--json", "print the result as JSON");
  addExamples(command, "ball vendor && git add ball.vendor");
  command.action(async (flags: ResolveFlags & { json?: boolean }) => {
    const environment = terminalEnvironment();
    const vendoring = await vendorProject(await findProject(environment), {
      ...flags,
      environment,
    });
    if (flags.json) return printJson(vendoring);
    print(
      `Copied ${plural(vendoring.modules, "module")} to ${relative(environment.cwd, vendoring.folder)}`,
    );
  });
}
