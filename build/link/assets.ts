import type { Bindings } from "../../language/binder/bind.ts";
import type { ModuleAsset } from "../../proto/schema.ts";
import { containedPath } from "../../support/paths.ts";
import { originOf } from "./user-module.ts";

/** Every module's assets. One whose path is taken by other content moves under `packages/`. */
export function mergeAssets(bindings: Bindings): { assets: ModuleAsset[]; warnings: string[] } {
  const assets = new Map<string, ModuleAsset>();
  const warnings: string[] = [];
  for (const unit of bindings.units) {
    const origin = originOf(bindings, unit);
    const folder = `packages/${unit.family.name.replace(/[^\w-]+/g, "_")}`;
    for (const asset of unit.module.assets) {
      const wanted = containedPath(asset.path) ?? asset.path;
      const isTaken = (path: string) => {
        const other = assets.get(path);
        return other !== undefined && Buffer.compare(other.content, asset.content) !== 0;
      };
      let path = wanted;
      while (isTaken(path)) path = `${folder}/${path}`;
      if (assets.has(path)) continue;
      if (path !== wanted) {
        warnings.push(
          `the asset ${wanted} of ${unit.family.name} is linked as ${path}: its path is taken`,
        );
      }
      const metadata = origin ? { ...asset.metadata, linked_from: origin } : asset.metadata;
      assets.set(path, { ...asset, path, metadata });
    }
  }
  return { assets: [...assets.values()], warnings };
}
