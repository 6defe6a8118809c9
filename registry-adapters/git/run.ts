// Runs git with no shell, hooks or prompts. The user's credential helpers and SSH keys still work.
import { execFile, execFileSync } from "node:child_process";
import { devNull } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Environment } from "../../manifest/environment.ts";
import { BallError, systemCode } from "../../support/errors.ts";
import { LIMITS } from "../../support/limits.ts";
import { withoutCredentials } from "../http/address.ts";
import { configuredTimeout, Tries } from "../http/retry.ts";
import { PROTOCOLS, type Remote } from "./remote.ts";

const LONGEST_RUN_MS = 10 * 60_000;

const SETTINGS = [
  `core.hooksPath=${devNull}`,
  "core.fsmonitor=false",
  "gc.auto=0",
  "maintenance.auto=false",
  "fetch.recurseSubmodules=false",
].flatMap((setting) => ["-c", setting]);

// Git sets these for hooks, and they would point our commands at the user's own repository.
const REPOSITORY_VARIABLES =
  /^GIT_(WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|SHALLOW_FILE|GRAFT_FILE|QUARANTINE_PATH|.*OBJECT_DIRECTOR.*)$/;

const PASSING_FAULT =
  /returned error: (408|429|5\d\d)|reset by peer|early EOF|empty reply|transfer closed/i;
const LOGIN_FAULT =
  /authentication failed|could not read (username|password)|permission denied \(|returned error: 40[13]|host key verification/i;

export interface GitResult {
  readonly ok: boolean;
  readonly output: string;
  readonly errors: string;
}

/** Git, bound to one bare repository, or to none. */
export class Git {
  constructor(
    private readonly environment: Environment,
    private readonly repository: string = devNull,
  ) {}

  run(args: readonly string[], variables: NodeJS.ProcessEnv = {}): Promise<GitResult> {
    return new Promise((resolve, reject) => {
      const child = execFile(
        "git",
        [...SETTINGS, ...args],
        this.options(variables),
        (error, output, errors) => {
          if (systemCode(error) === "ENOENT") reject(gitIsMissing());
          else {
            resolve({ ok: !error, output, errors: error?.killed ? "git took too long" : errors });
          }
        },
      );
      child.stdin?.end();
    });
  }

  /** Runs a command that talks to `remote`, again after a passing fault. */
  async contact(remote: Remote, args: readonly string[]): Promise<GitResult> {
    const timeout = configuredTimeout(this.environment);
    // A server can take a while to start sending a large repository.
    const seconds = String(Math.ceil((6 * timeout) / 1000));
    const variables = {
      GIT_HTTP_LOW_SPEED_LIMIT: "1",
      GIT_HTTP_LOW_SPEED_TIME: seconds,
      ...(remote.usesSsh &&
        !(await this.hasOwnSsh()) && {
          GIT_SSH_COMMAND: `ssh -o BatchMode=yes -o ConnectTimeout=${seconds}`,
        }),
    };
    const tries = new Tries(timeout, true);
    for (;;) {
      const result = await this.run(args, variables);
      const isPassing = !result.ok && PASSING_FAULT.test(result.errors);
      const pause = isPassing ? tries.pauseAfter("passing") : undefined;
      if (pause === undefined) return result;
      await sleep(pause);
    }
  }

  readBlob(id: string): Buffer {
    const options = { ...this.options({}), stdio: "pipe" } as const;
    return execFileSync("git", [...SETTINGS, "cat-file", "blob", id], options);
  }

  private async hasOwnSsh(): Promise<boolean> {
    const { GIT_SSH, GIT_SSH_COMMAND } = this.environment.variables;
    return (
      Boolean(GIT_SSH || GIT_SSH_COMMAND) || (await this.run(["config", "core.sshCommand"])).ok
    );
  }

  private options(variables: NodeJS.ProcessEnv) {
    const inherited = Object.entries(this.environment.variables).filter(
      ([name]) => !REPOSITORY_VARIABLES.test(name),
    );
    const env = {
      ...Object.fromEntries(inherited),
      GIT_DIR: this.repository,
      GIT_ALLOW_PROTOCOL: PROTOCOLS.join(":"),
      GIT_NO_REPLACE_OBJECTS: "1",
      GIT_TERMINAL_PROMPT: "0",
      GIT_ASKPASS: "",
      GCM_INTERACTIVE: "never",
      SSH_ASKPASS_REQUIRE: "never",
      LC_ALL: "C",
      ...variables,
    };
    return { env, maxBuffer: LIMITS.unpackedBytes, timeout: LONGEST_RUN_MS, windowsHide: true };
  }
}

/** The error for a failed `contact`. */
export function remoteError(remote: Remote, { errors }: GitResult): BallError {
  const line =
    errors.split("\n").find((each) => !/^(warning|hint):|^\s*$/i.test(each)) ?? "git failed";
  const reason = line
    .replace(/^(fatal|error): /, "")
    .replace(/\w+:\/\/[^\s']+/g, withoutCredentials)
    .trim();
  const message = `cannot fetch the git repository ${remote.name}: ${reason}`;
  if (!LOGIN_FAULT.test(errors)) {
    return new BallError("network", message, { hint: "check the URL and your network" });
  }
  return new BallError("credentials", message, {
    hint: `ball never prompts: set up a git credential helper or an SSH key, so that \`git ls-remote ${remote.name}\` asks for nothing`,
  });
}

const gitIsMissing = () =>
  new BallError("toolchain", "a git dependency needs git, which is not on PATH", {
    hint: "install git",
  });
