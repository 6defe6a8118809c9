import { once } from "node:events";
import { resolve } from "node:path";
import type { Command } from "commander";
import { DEFAULT_SETTINGS } from "../../registry/settings.ts";
import { createToken, listTokens, revokeTokens, tokenId } from "../../registry/tokens.ts";
import { BallError } from "../../support/errors.ts";
import { MIB } from "../../support/limits.ts";
import { plural } from "../../support/text.ts";
import { addExamples, wholeNumber } from "../flags.ts";
import { formatTable, print, printJson, printMessage, terminalEnvironment } from "../terminal.ts";

interface ServeFlags {
  readonly dir: string;
  readonly host: string;
  readonly port: number;
  readonly maxUpload: number;
  readonly readLimit: number;
  readonly writeLimit: number;
  readonly behindProxy?: boolean;
}

interface TokenFlags {
  readonly dir: string;
  readonly revoke?: boolean;
  readonly id?: string;
  readonly list?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  const { host, port, maxUploadBytes, readsPerMinute, writesPerMinute } = DEFAULT_SETTINGS;
  const serveExample = "ball registry serve --dir /srv/ball --port 8080";
  const tokenExample = "ball registry token --dir /srv/ball alice";
  addExamples(command, serveExample, tokenExample);

  addExamples(command.command("serve"), serveExample)
    .description("serve a registry's folder over HTTP; prints its URL")
    .requiredOption("--dir <folder>", "the registry's folder, created if missing")
    .option("--port <number>", "0 picks a free one", wholeNumber, port)
    .option("--host <address>", "0.0.0.0 lets other machines connect", host)
    .option("--max-upload <MiB>", "the largest module accepted", wholeNumber, maxUploadBytes / MIB)
    .option("--read-limit <number>", "reads a minute from one address", wholeNumber, readsPerMinute)
    .option(
      "--write-limit <number>",
      "writes a minute from one address",
      wholeNumber,
      writesPerMinute,
    )
    .option("--behind-proxy", "take a client's address from X-Forwarded-For")
    .action(serve);

  addExamples(command.command("token"), tokenExample, `${tokenExample} --revoke`)
    .description("make a token that lets a user publish; prints only the token")
    .argument("[user]", "who owns the packages that the token publishes")
    .requiredOption("--dir <folder>", "the registry's folder")
    .option("--revoke", "revoke the user's tokens instead")
    .option("--id <id>", "with --revoke: only this token")
    .option("--list", "list tokens by id instead")
    .option("--json", "with --list: print JSON")
    .action(token);
}

async function serve(flags: ServeFlags): Promise<void> {
  if (flags.maxUpload === 0) {
    throw new BallError("usage", "--max-upload cannot be 0", { hint: "give a size in MiB" });
  }
  const { startRegistry } = await import("../../registry/server.ts");
  const registry = await startRegistry({
    folder: flags.dir,
    host: flags.host,
    port: flags.port,
    maxUploadBytes: flags.maxUpload * MIB,
    readsPerMinute: flags.readLimit,
    writesPerMinute: flags.writeLimit,
    behindProxy: flags.behindProxy ?? false,
    reporter: terminalEnvironment().reporter,
  });
  const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  print(registry.url);
  printMessage(`Serving ${resolve(flags.dir)}; Ctrl-C stops it.`);
  await stopped;
  await registry.close();
}

async function token(
  user: string | undefined,
  { dir, revoke, id, list, json }: TokenFlags,
): Promise<void> {
  if (list) {
    const tokens = listTokens(dir)
      .filter((each) => user === undefined || each.user === user)
      .map((each) => ({ id: tokenId(each), user: each.user, created: each.created }));
    return json
      ? printJson(tokens)
      : print(formatTable([["Id", "User", "Created"], ...tokens.map(Object.values)]));
  }
  if (user === undefined || (id !== undefined && !revoke)) {
    const problem = user === undefined ? "the user's name is missing" : "--id goes with --revoke";
    throw new BallError("usage", problem, { hint: "add --help to see the usage and an example" });
  }
  if (revoke) {
    printMessage(`Revoked ${plural(await revokeTokens(dir, user, id), "token")} of ${user}`);
  } else print(await createToken(dir, user));
}
