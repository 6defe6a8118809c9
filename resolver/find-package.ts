import type { LockEntry } from "../lockfile/lockfile.ts";
import { packageId } from "../lockfile/package-source.ts";
import { BallError } from "../support/errors.ts";
import { closestName } from "../support/suggest.ts";
import { familyOf, labelOf } from "./walk/package-key.ts";

export type NamedPackage = Pick<LockEntry, "name" | "source"> & {
  readonly aliases?: readonly string[];
};

/** The ids that a name on the command line means: an alias, a package's name, or its spec. */
export function idsNamed(name: string, packages: readonly NamedPackage[]): string[] {
  const namesOf = ({ name: own, source, aliases = [] }: NamedPackage) => [
    own,
    ...aliases,
    packageId(source),
    familyOf(source),
    labelOf(source),
    ...(source.kind === "registry" ? [source.name] : []),
  ];
  const found = packages.filter((each) => namesOf(each).includes(name));
  if (found.length > 0) return [...new Set(found.map(({ source }) => packageId(source)))];
  const meant = closestName(name, packages.flatMap(namesOf));
  throw new BallError("not-found", `no package named ${name} is in the dependency graph`, {
    hint: meant ? `did you mean ${meant}?` : "`ball tree` lists them all",
  });
}
