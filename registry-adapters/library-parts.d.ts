// Parts of libraries that are imported by path, since the whole takes many times as long to load.

declare module "undici/lib/dispatcher/pool.js" {
  export { Pool as default } from "undici";
}

declare module "npm-registry-fetch/lib/default-opts.js" {
  const defaults: { registry: string };
  export default defaults;
}

// This one has no types of its own.
declare module "@npmcli/agent" {
  import type { Agent } from "node:http";
  export function getAgent(url: string, options: object): Agent;
}
