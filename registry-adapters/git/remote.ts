// Checks what is handed to git. The same rules hold for a user's URL and for a downloaded module's.
import { resolve } from "node:path";
import { BallError } from "../../support/errors.ts";
import { withoutCredentials } from "../http/address.ts";

/** The transports that run no program of the URL's choosing. */
export const PROTOCOLS = ["https", "http", "ssh", "git", "file"];

export interface Remote {
  /** What git is given. */
  readonly address: string;
  /** What messages and the cache's folder names use. */
  readonly name: string;
  readonly usesSsh: boolean;
}

export function parseRemote(url: string, projectFolder: string): Remote {
  const name = withoutCredentials(url);
  const refuse = (reason: string) =>
    new BallError("usage", `the git URL ${JSON.stringify(name)} is not allowed: ${reason}`, {
      hint: "use an https, ssh or file URL, as in https://example.com/color.git",
    });
  if (url.trim() === "") throw refuse("it is empty");
  if (/\p{Cc}|%0[ad]/iu.test(url)) throw refuse("it holds a control character");
  if (/^(\w[\w+]*:\/\/)?([^/]*@)?\[?(-|%2d)/i.test(url)) {
    throw refuse("it would be read as an option");
  }
  if (/^[\w+.-]*::/.test(url)) throw refuse("it names a transport that runs a command");

  const address = url.replace(/^git\+(?=\w+:\/\/)/, "");
  const scheme = /^([\w+.-]+):\/\//.exec(address)?.[1];
  if (scheme !== undefined && !PROTOCOLS.includes(scheme)) {
    throw refuse(`the transport ${scheme} is not one of ${PROTOCOLS.join(", ")}`);
  }
  if (scheme !== undefined) return { address, name, usesSsh: scheme === "ssh" };
  // host:path, unless the host is one letter: that is a Windows drive.
  if (/^[^/\\:]{2,}:/.test(address)) return { address, name, usesSsh: true };
  const folder = resolve(projectFolder, address);
  return { address: folder, name: folder, usesSsh: false };
}

/** Git's own rule for a ref's name, which also keeps out options, refspecs and revision syntax. */
export function checkRef(ref: string): void {
  if (!/^[-+/]|[\p{Cc} ~^:?*[\\]|\.\.|@\{/u.test(ref)) return;
  throw new BallError("usage", `${JSON.stringify(ref)} is not a valid git ref`, {
    hint: "name a branch, a tag or a commit",
  });
}

export const isFullCommit = (ref: string): boolean => /^([\da-f]{40}|[\da-f]{64})$/i.test(ref);
