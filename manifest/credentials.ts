// The tokens that `ball login` saves, by the address of their native registry.
import { join } from "node:path";
import { BallError } from "../support/errors.ts";
import { readTextIfPresent, writeAtomically } from "../support/files.ts";
import { withFolderLock } from "../support/folder-lock.ts";
import { isRecord, type JsonRecord, parseJson } from "../support/json.ts";
import type { Environment } from "./environment.ts";

export const credentialsPath = ({ ballHome }: Environment): string =>
  join(ballHome, "credentials.json");

export function savedToken(registryUrl: string, environment: Environment): string | undefined {
  const token = readTokens(credentialsPath(environment))[registryUrl];
  return typeof token === "string" ? token : undefined;
}

/** Saves a token where only the user can read it, or with `undefined` forgets one. */
export async function saveToken(
  registryUrl: string,
  token: string | undefined,
  environment: Environment,
): Promise<void> {
  const path = credentialsPath(environment);
  await withFolderLock(environment.ballHome, () => {
    const tokens = { ...readTokens(path), [registryUrl]: token };
    writeAtomically(path, `${JSON.stringify({ tokens }, null, 2)}\n`, {
      mode: 0o600,
      durable: true,
    });
  });
}

function readTokens(path: string): JsonRecord {
  const text = readTextIfPresent(path);
  if (!text?.trim()) return {};
  try {
    const file = parseJson(text, path, "configuration");
    if (isRecord(file) && isRecord(file.tokens)) return file.tokens;
  } catch {
    // The parser's error quotes the file, so it must not travel on as a cause.
  }
  throw new BallError("configuration", "the saved tokens cannot be read", {
    location: { file: path },
    hint: "delete the file and run `ball login` again",
  });
}
