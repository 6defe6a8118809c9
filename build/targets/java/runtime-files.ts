// The runtime's files as one package has them.
import { parse } from "node:path";
import type { OutputFile } from "../../../support/file-tree.ts";
import type { Program } from "../../lower/ir.ts";
import { runtimeFiles } from "../runtime-parts.ts";
import { sourcePath } from "./source-file.ts";
import { RUNTIME } from "./types.ts";

export interface Runtime {
  readonly packageName: string;
  readonly files: readonly OutputFile[];
  /** Its public static methods. A generic one's result takes the type that its place wants. */
  readonly methods: ReadonlyMap<
    string,
    { readonly className: string; readonly isGeneric: boolean }
  >;
}

const STATIC_METHOD = /^ {2}public static (?<generic><)?[^(=]* (?<name>\w+)\(/gm;

/** The runtime that these programs need, moved into a package of their own. */
export async function loadRuntime(
  programs: readonly Program[],
  packageName: string,
): Promise<Runtime> {
  const parts = new Set(programs.flatMap((each) => [...each.parts]));
  const sources = await runtimeFiles("java", parts, {
    isProgram: programs.some(({ entry }) => entry),
  });
  const methods = sources.flatMap(({ name, content }) =>
    [...content.matchAll(STATIC_METHOD)].map(
      ({ groups = {} }) =>
        [
          groups.name ?? "",
          { className: parse(name).name, isGeneric: groups.generic !== undefined },
        ] as const,
    ),
  );
  const files = sources.map(({ name, content }) => ({
    path: sourcePath(packageName, name),
    content: content.replaceAll(RUNTIME, packageName),
  }));
  return { packageName, files, methods: new Map(methods) };
}
