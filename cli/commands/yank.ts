import type { Command } from "commander";
import { findProjectIfPresent } from "../../manifest/find.ts";
import { openNativeClient } from "../../registry-adapters/native/client.ts";
import { BallError } from "../../support/errors.ts";
import { addExamples } from "../flags.ts";
import { print, terminalEnvironment } from "../terminal.ts";

export function define(command: Command): void {
  addExamples(command, "ball yank units@2.0.1", "ball yank units@2.0.1 --undo")
    .argument("<name@version>", "a release on the native registry")
    .option("--undo", "make the version available again")
    .action(async (release: string, { undo = false }: { undo?: boolean }) => {
      const [, name, version] = /^(?:ball:)?([^:]+)@(.+)$/.exec(release.trim()) ?? [];
      if (!name || !version) {
        throw new BallError("usage", `"${release}" is not a release on the native registry`, {
          hint: "write NAME@VERSION, as in units@2.0.1",
        });
      }
      const environment = terminalEnvironment();
      const registries = (await findProjectIfPresent(environment))?.manifest.registries ?? {};
      const client = await openNativeClient({ environment, registries });
      await client.yank({ name, version }, { undo });
      print(`${undo ? "Restored" : "Yanked"} ${name} ${version} on ${client.address}`);
    });
}
