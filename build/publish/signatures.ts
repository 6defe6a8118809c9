import { join } from "node:path";
import type { Environment } from "../../manifest/environment.ts";
import { BallError } from "../../support/errors.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import { withTemporaryFolder } from "../../support/temporary-folder.ts";
import { capture, writeSources } from "../targets/toolchain.ts";

const PASSPHRASE_FILE = "passphrase";

/** A detached PGP signature for each file, made by the user's own gpg and key. */
export function signatures(
  files: readonly OutputFile[],
  { variables, cwd }: Environment,
): Promise<OutputFile[]> {
  const { BALL_GPG_KEY: key, MAVEN_GPG_PASSPHRASE: passphrase } = variables;
  return withTemporaryFolder(async (folder) => {
    // Only its owner can enter the folder, while everyone can read a command line.
    const secret = passphrase ? [{ path: PASSPHRASE_FILE, content: passphrase }] : [];
    await writeSources(folder, [...files, ...secret]);
    const options = [
      ...["--batch", "--armor", "--detach-sign", "--output", "-"],
      ...(key ? [`--local-user=${key}`] : []),
      ...(passphrase
        ? ["--pinentry-mode=loopback", `--passphrase-file=${join(folder, PASSPHRASE_FILE)}`]
        : []),
    ];
    const signed: OutputFile[] = [];
    // In turn, so that the agent asks for a passphrase once.
    for (const { path } of files) {
      const command = {
        program: "gpg",
        arguments: [...options, join(folder, path)],
        install: "GnuPG, since Maven Central requires signatures",
      };
      const { status, stdout, stderr } = await capture(command, { folder, variables, cwd });
      if (status !== 0) {
        throw new BallError("credentials", `gpg could not sign ${path}:\n${stderr.trim()}`, {
          hint: "make a key with `gpg --full-generate-key`, or set BALL_GPG_KEY and MAVEN_GPG_PASSPHRASE",
        });
      }
      signed.push({ path: `${path}.asc`, content: stdout });
    }
    return signed;
  });
}
