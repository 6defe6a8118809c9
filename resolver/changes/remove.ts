import type { Dependency } from "../../manifest/dependency.ts";
import { removeDependency } from "../../manifest/edit.ts";
import type { Project } from "../../manifest/manifest.ts";
import { formatSource } from "../../manifest/spec.ts";
import { BallError } from "../../support/errors.ts";
import { choiceHint } from "../../support/suggest.ts";
import type { ResolveOptions } from "../options.ts";
import { changeProject } from "../project-change.ts";
import type { Resolution } from "../resolution.ts";
import { declaredIn } from "../walk/package-key.ts";

/** Edits, solves and locks as one step. A package's name works in place of its alias. */
export function removeDependencies(
  project: Project,
  aliases: readonly string[],
  options: ResolveOptions,
): Promise<Resolution> {
  return changeProject(project, options, (change) => {
    const declared = declaredIn(change.manifestAt(change.path));
    const doomed = new Set(aliases.map((name) => aliasMeantBy(name, declared)));
    change.edit(change.path, (bytes, path) =>
      [...doomed].reduce((text, alias) => removeDependency(text, path, alias), bytes),
    );
    return change.solve();
  });
}

function aliasMeantBy(name: string, declared: readonly Dependency[]): string {
  const spellings = ({ source }: Dependency) =>
    source.kind === "registry" ? [source.package, formatSource({ ...source, range: "" })] : [];
  const match =
    declared.find(({ alias }) => alias === name) ??
    declared.find((each) => spellings(each).includes(name));
  if (match) return match.alias;
  throw new BallError("not-found", `the manifest has no dependency "${name}"`, {
    hint:
      declared.length > 0
        ? choiceHint(
            name,
            declared.map(({ alias }) => alias),
          )
        : "it has no dependencies at all",
  });
}
