import type { Command } from "commander";
import { findProject } from "../../manifest/find.ts";
import { billOfMaterials } from "../../resolver/inspect/sbom.ts";
import { resolveProject } from "../../resolver/resolve-project.ts";
import { writeAtomically } from "../../support/files.ts";
import { addExamples, addResolveFlags, type ResolveFlags } from "../flags.ts";
import { printJson, terminalEnvironment } from "../terminal.ts";

export function define(command: Command): void {
  command
    .option("--output <file>", "write it there instead of to stdout")
    .option("--json", "accepted for symmetry: the result is always JSON");
  addResolveFlags(command);
  addExamples(command, "ball sbom --output bom.cdx.json");
  command.action(async (flags: ResolveFlags & { output?: string }) => {
    const environment = terminalEnvironment();
    const bom = billOfMaterials(
      await resolveProject(await findProject(environment), { ...flags, environment }),
    );
    if (flags.output) writeAtomically(flags.output, `${JSON.stringify(bom, null, 2)}\n`);
    else printJson(bom);
  });
}
