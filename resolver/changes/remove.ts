import type { Dependency } from "../../manifest/dependency.ts";
import { removeDependency } from "../../manifest/edit.ts";
import type { Project } from "../../manifest/manifest.ts";
import { formatSource } from "../../manifest/spec.ts";
import { BallError } from "../../support/errors.ts";
import { choiceHint } from "../../support/suggest.ts";
import { ROOT } from "../local/project-tree.ts";
import { type ChangeOptions, changeProject, type ProjectChange } from "../project-change.ts";
import type { Resolution } from "../resolution.ts";
import { declaredIn } from "../walk/package-key.ts";

/** Edits, solves and locks as one step. A package's name works in place of its alias. */
export function removeDependencies(
  project: Project,
  aliases: readonly string[],
  options: ChangeOptions,
): Promise<Resolution> {
  return changeProject(project, options, (change) => {
    const doomed = new Set(aliases.map((name) => aliasMeantBy(name, change)));
    change.edit(change.path, (bytes, path) =>
      [...doomed].reduce((text, alias) => removeDependency(text, path, alias), bytes),
    );
    return change.solve();
  });
}

function aliasMeantBy(name: string, change: ProjectChange): string {
  const declared = declaredIn(change.manifestAt(change.path));
  const match = findNamed(name, declared);
  if (match) return match.alias;
  throw new BallError("not-found", `the manifest has no dependency "${name}"`, {
    hint: whereElse(name, change) ?? guess(name, declared),
  });
}

function whereElse(name: string, { own, path }: ProjectChange): string | undefined {
  if (findNamed(name, own.dependenciesOf(path))) {
    return "a module imports it: remove the import there";
  }
  const [holder] = [...own.tree].find(([, each]) => findNamed(name, declaredIn(each))) ?? [];
  return (
    holder &&
    `run the command in ${holder === ROOT ? "the workspace's root" : holder}, which has it`
  );
}

function guess(name: string, declared: readonly Dependency[]): string {
  const aliases = declared.map(({ alias }) => alias);
  return aliases.length > 0 ? choiceHint(name, aliases) : "it has no dependencies at all";
}

function findNamed(name: string, declared: readonly Dependency[]): Dependency | undefined {
  const spellings = ({ source }: Dependency) =>
    source.kind === "registry" ? [source.package, formatSource({ ...source, range: "" })] : [];
  return (
    declared.find(({ alias }) => alias === name) ??
    declared.find((each) => spellings(each).includes(name))
  );
}
