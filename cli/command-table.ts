import type { Command } from "commander";

export interface CommandFile {
  /** Adds the arguments, flags, example and action. */
  define(command: Command): void;
}

export interface CommandEntry {
  readonly summary: string;
  readonly load: () => Promise<CommandFile>;
}

/** In the order of `ball --help`. Only the command that runs is loaded. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  // Start and change a project
  init: { summary: "start a project", load: () => import("./commands/init.ts") },
  add: { summary: "add dependencies, solve and lock", load: () => import("./commands/add.ts") },
  remove: {
    summary: "remove dependencies, solve and lock",
    load: () => import("./commands/remove.ts"),
  },
  resolve: {
    summary: "solve, fetch, verify and write ball.lock.json",
    load: () => import("./commands/resolve.ts"),
  },
  update: { summary: "move locked versions forward", load: () => import("./commands/update.ts") },

  // Inspect
  tree: { summary: "show the dependency graph", load: () => import("./commands/tree.ts") },
  why: {
    summary: "show the paths that bring a package in",
    load: () => import("./commands/why.ts"),
  },
  outdated: {
    summary: "list newer versions and what holds them back",
    load: () => import("./commands/outdated.ts"),
  },
  sbom: {
    summary: "write a CycloneDX bill of materials",
    load: () => import("./commands/sbom.ts"),
  },

  // Build and run
  build: {
    summary: "link the project and make its packages",
    load: () => import("./commands/build.ts"),
  },
  run: { summary: "compile a program and run it", load: () => import("./commands/run.ts") },
  test: { summary: "run the tests on each target", load: () => import("./commands/test.ts") },
  compile: {
    summary: "translate a Ball file into another language",
    load: () => import("./commands/compile.ts"),
  },

  // Examine Ball code
  info: { summary: "describe a Ball file", load: () => import("./commands/info.ts") },
  validate: { summary: "check that the code links", load: () => import("./commands/validate.ts") },
  audit: { summary: "show what each package can do", load: () => import("./commands/audit.ts") },
  diff: { summary: "compare two versions' public API", load: () => import("./commands/diff.ts") },

  // Ship
  pack: {
    summary: "make the files that registries take",
    load: () => import("./commands/pack.ts"),
  },
  publish: {
    summary: "upload the package to registries",
    load: () => import("./commands/publish.ts"),
  },

  // The native registry
  yank: { summary: "withdraw a published version", load: () => import("./commands/yank.ts") },
  login: { summary: "save a token for a registry", load: () => import("./commands/login.ts") },
  registry: {
    summary: "run a registry and manage its tokens",
    load: () => import("./commands/registry.ts"),
  },

  // Housekeeping
  vendor: {
    summary: "copy all dependencies into the project",
    load: () => import("./commands/vendor.ts"),
  },
  cache: { summary: "find, check or prune the store", load: () => import("./commands/cache.ts") },
  completions: {
    summary: "print a completion script for a shell",
    load: () => import("./commands/completions.ts"),
  },
};

/** What other package managers call a command, with the way to say it here. */
export const FOREIGN_COMMANDS: ReadonlyMap<string, string> = new Map([
  ["install", "`ball resolve` fetches the dependencies, and `ball add SPEC` adds one"],
  ["get", "run `ball resolve`"],
  ["lock", "run `ball resolve`"],
  ["sync", "run `ball resolve`"],
  ["ci", "run `ball resolve --locked`"],
  ["uninstall", "run `ball remove ALIAS`"],
  ["upgrade", "run `ball update`"],
  ["new", "run `ball init FOLDER`"],
  ["list", "run `ball tree`"],
  ["check", "run `ball validate`"],
]);
