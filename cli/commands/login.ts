import { createInterface } from "node:readline";
import type { Command } from "commander";
import { credentialsPath, saveToken } from "../../manifest/credentials.ts";
import { findProjectIfPresent } from "../../manifest/find.ts";
import { login, loginAddress } from "../../registry-adapters/native/login.ts";
import { addExamples } from "../flags.ts";
import { print, terminalEnvironment } from "../terminal.ts";

interface LoginFlags {
  readonly registry?: string;
  readonly token?: string;
  readonly forget?: boolean;
}

export function define(command: Command): void {
  addExamples(command, "ball login https://packages.example.com", "ball login < token.txt")
    .argument("[url]", "the registry; by default the configured one")
    .option("--registry <url>", "the same as the argument")
    .option("--token <token>", "instead of reading it from standard input, which is safer")
    .option("--forget", "remove the saved token")
    .action(async (named: string | undefined, flags: LoginFlags) => {
      const environment = terminalEnvironment();
      const registries = (await findProjectIfPresent(environment))?.manifest.registries ?? {};
      const url = await loginAddress({ environment, registries }, named ?? flags.registry);
      if (flags.forget) {
        await saveToken(url, undefined, environment);
        return print(`Forgot the token for ${url}`);
      }
      const user = await login(
        url,
        (flags.token ?? (await readSecret(`Token for ${url}: `))).trim(),
        environment,
      );
      print(
        `Logged in to ${url}${user ? ` as ${user}` : ""}; the token is in ${credentialsPath(environment)}`,
      );
    });
}

/** The first line of standard input. With no output stream, a terminal does not echo it. */
async function readSecret(prompt: string): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const lines = createInterface({ input: process.stdin, terminal });
  // The interface takes Ctrl-C for itself, and would pass it off as an empty answer.
  lines.on("SIGINT", () => {
    lines.close();
    process.kill(process.pid, "SIGINT");
  });
  if (terminal) process.stderr.write(prompt);
  const { value = "" } = (await lines[Symbol.asyncIterator]().next()) as { value?: string };
  lines.close();
  if (terminal) process.stderr.write("\n");
  return value;
}
