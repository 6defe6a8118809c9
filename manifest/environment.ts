import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { type Reporter, silentReporter } from "../support/reporter.ts";

/** All that the library takes from the process, so that a caller or a test can supply its own. */
export interface Environment {
  readonly cwd: string;
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** The user's home folder, where other tools keep their configuration. */
  readonly userHome: string;
  /** Holds the store, configuration and credentials. */
  readonly ballHome: string;
  readonly reporter: Reporter;
}

export function createEnvironment(options: Partial<Environment> = {}): Environment {
  const { cwd = process.cwd(), variables = process.env, reporter = silentReporter } = options;
  const userHome = options.userHome ?? (variables.HOME || homedir());
  const ballHome = options.ballHome ?? resolve(cwd, variables.BALL_HOME || join(userHome, ".ball"));
  return { cwd, variables, userHome, ballHome, reporter };
}

/** The same environment, with some of its reporting done differently. */
export function withReporting(environment: Environment, changes: Partial<Reporter>): Environment {
  const { reporter: inner } = environment;
  const reporter: Reporter = {
    note: (message) => inner.note(message),
    warn: (message) => inner.warn(message),
    progress: (done, total) => inner.progress(done, total),
    ...changes,
  };
  return { ...environment, reporter };
}
