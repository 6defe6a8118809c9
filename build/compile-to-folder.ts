// A linked program as a folder that its language's own tools build, with no Ball project around it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { packageModuleOf } from "../language/package-module.ts";
import { encodeBinary } from "../proto/binary.ts";
import type { Program } from "../proto/schema.ts";
import { BallError } from "../support/errors.ts";
import { compileProgram } from "./compile.ts";
import { type OutputChanges, ownFilesIn, updateFolder } from "./output-folder.ts";
import type { Language } from "./targets/backend.ts";
import { listingHint } from "./targets/listing-hint.ts";
import { codeNames, metadataFiles, planTarget } from "./targets/table.ts";

/** Keeps a project file of the user's own, and refuses to replace their source files. */
export async function compileToFolder(
  program: Program,
  language: Language,
  folder: string,
): Promise<OutputChanges> {
  const name = program.name || "program";
  const module = packageModuleOf(program);
  const plan = planTarget(language, {
    name,
    version: "0.0.0",
    authors: [],
    moduleFile: encodeBinary(module),
    hint: listingHint(module),
    isProgram: program.entryFunction !== "",
  });
  const code = await compileProgram(program, language, codeNames(language, name));
  const own = ownFilesIn(folder);
  const isForeign = ({ path }: { path: string }) =>
    !own.has(path) && existsSync(join(folder, path));
  const clash = code.find(isForeign);
  if (clash) {
    throw new BallError(
      "filesystem",
      `${join(folder, clash.path)} is in the way, and ball did not write it`,
      {
        hint: "move it, or choose another --output",
      },
    );
  }
  const metadata = metadataFiles(plan).filter((file) => !isForeign(file));
  return updateFolder(folder, new Map([[language, [...metadata, ...code]]]));
}
