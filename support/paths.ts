import { existsSync } from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** Forward slashes, as paths are spelled in every file that we write. */
export const toPosixPath = (path: string): string => path.split(sep).join("/");

/** The normal form of a relative path, or undefined when it could lead outside its folder. */
export function containedPath(path: string): string | undefined {
  const slashed = path.replaceAll("\\", "/");
  if (slashed.startsWith("/") || /^[a-z]:/i.test(slashed) || slashed.includes("\0")) {
    return undefined;
  }
  const normal = posix.normalize(slashed).replace(/\/$/, "");
  return normal === ".." || normal.startsWith("../") ? undefined : normal;
}

/** A file that ships with this tool. The bundle and the sources sit at different depths. */
export function installedPath(...segments: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "ball.yaml.example")) && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return join(folder, ...segments);
}
