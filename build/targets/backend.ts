// What a language must provide to be a target of `compile`, `run`, `test` and `build`.
import { BallError } from "../../support/errors.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import type { Program } from "../lower/ir.ts";
import type { Command, Outcome, Workspace } from "./toolchain.ts";

export type Language = "js" | "python" | "java" | "csharp";

export interface CodeNames {
  /** The npm name, Python import name, Java package or C# namespace. */
  readonly namespace: string;
  /** The class of top-level functions where the language needs one, such as `GeometryLib`. */
  readonly className: string;
}

export interface Backend {
  /** The package's source files and the runtime parts that it uses; the same bytes every time. */
  generate(program: Program, names: CodeNames): Promise<OutputFile[]>;

  /**
   * Generates and compiles programs in the workspace's folder, starting the toolchain once, and
   * gives the command that runs each. The caller appends the program's own arguments.
   */
  build(programs: readonly Program[], workspace: Workspace): Promise<Command[]>;

  /**
   * Runs many programs with no arguments or input, for a language whose processes are slow to
   * start. Without it, each command of `build` is run in turn.
   */
  runAll?(programs: readonly Program[], workspace: Workspace): Promise<Outcome[]>;
}

const BACKENDS: Partial<Record<Language, () => Promise<{ backend: Backend }>>> = {
  js: () => import("./js/backend.ts"),
  python: () => import("./python/backend.ts"),
  java: () => import("./java/backend.ts"),
  csharp: () => import("./csharp/backend.ts"),
};

export const LANGUAGES = Object.keys(BACKENDS) as Language[];

export async function loadBackend(language: Language): Promise<Backend> {
  const load = BACKENDS[language];
  if (load) return (await load()).backend;
  throw new BallError("usage", `there is no back end for ${language}`, {
    hint: `choose one of ${LANGUAGES.join(", ")}`,
  });
}
