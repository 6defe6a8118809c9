import { join, relative } from "node:path";
import type { Command } from "commander";
import { packProject } from "../../build/pack/pack-project.ts";
import { findProject } from "../../manifest/find.ts";
import { TARGET_IDS, type TargetId } from "../../manifest/manifest.ts";
import { projectsInBuildOrder } from "../../resolver/workspace.ts";
import { bytesOf } from "../../support/file-tree.ts";
import { addExamples, addResolveFlags, listOf, type ResolveFlags } from "../flags.ts";
import { formatSize, formatTable, print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly target?: TargetId[];
  readonly json?: boolean;
}

export function define(command: Command): void {
  addExamples(addResolveFlags(command), "ball pack", "ball pack --target js,python")
    .option("--target <list>", `any of ${TARGET_IDS.join(", ")}`, listOf(TARGET_IDS))
    .option("--json", "report as JSON")
    .action(async (flags: Flags) => {
      const environment = terminalEnvironment();
      const files = [];
      for (const project of projectsInBuildOrder(await findProject(environment))) {
        const packed = await packProject(project, { ...flags, targets: flags.target, environment });
        for (const { target, folder, artifacts } of packed) {
          for (const file of artifacts) {
            files.push({ target, path: join(folder, file.path), size: bytesOf(file).length });
          }
        }
      }
      if (flags.json) return printJson({ files });
      const rows = files.map(({ path, size }) => [
        relative(environment.cwd, path),
        formatSize(size),
      ]);
      print(rows.length > 0 ? formatTable(rows) : "Nothing to pack: there are no targets");
    });
}
