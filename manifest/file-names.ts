/** A folder that holds several uses the first. */
export const MANIFEST_NAMES = ["ball.yaml", "ball.yml", "ball.manifest.json"] as const;

/** Where a project's modules are when its manifest has no `modules`. */
export const DEFAULT_MODULE_GLOB = "src/**/*.ball.{json,bin}";

/** Where a single module is looked for when that glob matches nothing. */
export const MODULE_FILES = [
  "module.ball.bin",
  "module.ball.json",
  "lib/module.ball.bin",
  "lib/module.ball.json",
];
