import type { Environment } from "../../manifest/environment.ts";
import { DEFAULT_MODULE_GLOB } from "../../manifest/file-names.ts";
import type { Project } from "../../manifest/manifest.ts";
import { LocalFiles } from "./local-files.ts";
import { modulePaths } from "./project-files.ts";
import { ROOT } from "./project-tree.ts";

/** An empty project links, so code in the wrong place would otherwise go unmissed. */
export function warnIfNoModules({ folder, manifest }: Project, { reporter }: Environment): void {
  if (manifest.workspace.length > 0) return;
  if (modulePaths(new LocalFiles(folder), ROOT, manifest).length > 0) return;
  const places = (manifest.modules ?? [DEFAULT_MODULE_GLOB]).join(", ");
  reporter.warn(
    `${manifest.name} has no module at ${places}; if its code is elsewhere, list it under \`modules\` in ball.yaml`,
  );
}
