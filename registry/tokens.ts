// Tokens are long random strings, so a plain hash is enough to keep a leaked file harmless.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { BallError } from "../support/errors.ts";
import { readTextIfPresent, writeAtomically } from "../support/files.ts";
import { withFolderLock } from "../support/folder-lock.ts";
import { sha256 } from "../support/hash.ts";
import { isRecord, parseJson } from "../support/json.ts";

export interface TokenRecord {
  readonly user: string;
  readonly sha256: string;
  readonly created: string;
}

/** Outside v1/, which is all that a static host may serve. */
const privateFolder = (folder: string) => join(folder, "private");
const tokensPath = (folder: string) => join(privateFolder(folder), "tokens.json");

export async function createToken(folder: string, user: string): Promise<string> {
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.@+-]{0,99}$/u.test(user)) {
    throw new BallError("usage", `${JSON.stringify(user)} cannot be a user's name`, {
      hint: "use up to 100 letters, digits and _ . @ + -",
    });
  }
  const token = `ball_${randomBytes(32).toString("hex")}`;
  await changeTokens(folder, (tokens) => [
    ...tokens,
    { user, sha256: sha256(token), created: new Date().toISOString() },
  ]);
  return token;
}

/** Revokes all of a user's tokens, or only the one with this id, and tells how many went. */
export async function revokeTokens(folder: string, user: string, id?: string): Promise<number> {
  let count = 0;
  await changeTokens(folder, (tokens) => {
    const kept = tokens.filter(
      (each) => each.user !== user || (id !== undefined && tokenId(each) !== id),
    );
    count = tokens.length - kept.length;
    if (count > 0) return kept;
    throw new BallError(
      "not-found",
      `${user} has no token${id === undefined ? "" : " with that id"}`,
      { hint: "--list shows the tokens" },
    );
  });
  return count;
}

/** Names a token without giving it away. */
export const tokenId = (token: TokenRecord): string => token.sha256.slice(0, 8);

/** Reads the file anew each time, so a running server honours a revocation at once. */
export function userOfToken(folder: string, token: string): string | undefined {
  const hash = sha256(token);
  return listTokens(folder).find((each) => each.sha256 === hash)?.user;
}

export function listTokens(folder: string): TokenRecord[] {
  const file = tokensPath(folder);
  const tokens = parseJson(readTextIfPresent(file) ?? "[]", file, "configuration");
  const isToken = (each: unknown): each is TokenRecord =>
    isRecord(each) && typeof each.user === "string" && typeof each.sha256 === "string";
  if (Array.isArray(tokens) && tokens.every(isToken)) return tokens;
  throw new BallError("configuration", "this is not a list of tokens", {
    location: { file },
    hint: "delete the file and make new tokens",
  });
}

const changeTokens = (folder: string, change: (tokens: TokenRecord[]) => TokenRecord[]) =>
  withFolderLock(privateFolder(folder), () => {
    const text = `${JSON.stringify(change(listTokens(folder)), null, 2)}\n`;
    writeAtomically(tokensPath(folder), text, { mode: 0o600, durable: true });
  });
