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

  // Inspect

  // Build and run

  // Examine Ball code

  // Ship

  // The native registry
  yank: { summary: "withdraw a published version", load: () => import("./commands/yank.ts") },
  login: { summary: "save a token for a registry", load: () => import("./commands/login.ts") },
  registry: {
    summary: "run a registry and manage its tokens",
    load: () => import("./commands/registry.ts"),
  },

  // Housekeeping
};
