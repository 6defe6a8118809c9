import { join } from "node:path";
import type { Project } from "../../manifest/manifest.ts";
import { modulesFolder } from "../../store/layout.ts";
import { ModuleFolder } from "../../store/module-folder.ts";
import { openVendorFolder, VENDOR_FOLDER, writeVendorFolder } from "../../store/vendor.ts";
import { BallError } from "../../support/errors.ts";
import { type ResolveOptions, resolveProject } from "../resolve-project.ts";

export interface Vendoring {
  readonly folder: string;
  readonly modules: number;
}

/** Copies every downloaded module into the project, which then builds with no store or network. */
export async function vendorProject(project: Project, options: ResolveOptions): Promise<Vendoring> {
  const { packages, lockFolder } = await resolveProject(project, options);
  const store = new ModuleFolder(modulesFolder(options.environment.ballHome));
  const vendored = openVendorFolder(lockFolder);
  const modules = new Map<string, Uint8Array>();
  for (const { name, integrity } of packages.values()) {
    if (integrity === "") continue;
    const bytes = vendored?.read(integrity) ?? store.read(integrity);
    if (!bytes) {
      throw new BallError(
        "filesystem",
        `${name} vanished from the store while it was being copied`,
        { hint: "run the command again" },
      );
    }
    modules.set(integrity, bytes);
  }
  writeVendorFolder(lockFolder, modules);
  return { folder: join(lockFolder, VENDOR_FOLDER), modules: modules.size };
}
