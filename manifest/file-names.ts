/** A folder that holds several uses the first. */
export const MANIFEST_NAMES = ["ball.yaml", "ball.yml", "ball.manifest.json"] as const;
