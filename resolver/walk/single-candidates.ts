// A URL and a path each offer exactly one thing.
import { referenceIntegrity } from "../../language/read-file.ts";
import { packageId } from "../../lockfile/package-source.ts";
import type { UrlRequest } from "../../manifest/dependency.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";
import { at, NOTHING } from "../solver/term.ts";
import { type Candidate, type Context, staleLock } from "./candidate.ts";
import { ModuleContent } from "./module-content.ts";
import type { Request } from "./request.ts";

export function urlCandidate(
  { source, written, trusted, integrity }: Request,
  context: Context,
): Candidate {
  const id = packageId(source);
  // A new `integrity` in the manifest is the user's word that the content has changed.
  const pin = context.pins
    .held(id)
    .find(
      (entry) =>
        integrity === undefined || [entry.integrity, ...entry.integrityAliases].includes(integrity),
    );
  if (!pin && context.locked) throw staleLock(`it has no matching hash for ${id}`);
  return {
    id,
    source,
    label: id,
    versions: [""],
    preference: [0],
    rank: context.pins.rank(id),
    allowedBy: () => at(0),
    async load(_, reload = false) {
      const known =
        pin || reload || integrity === undefined
          ? undefined
          : context.fetcher.stored(integrity, "", id);
      return known ?? context.fetcher.url(written as UrlRequest, id, trusted, { pin, reload });
    },
  };
}

export function pathCandidate(path: string, { own }: Context): Candidate {
  const source = { kind: "path", path } as const;
  const found = own.at(path);
  const { scheme } = REGISTRIES.ball;
  let content: ModuleContent | undefined;
  return {
    id: packageId(source),
    source,
    label: found?.manifest || path === own.rootPath ? found?.name || "the workspace" : path,
    versions: found ? [found.version] : [],
    preference: found ? [0] : [],
    rank: 0,
    allowedBy({ range }) {
      const fits =
        found &&
        (range === "" ||
          range === "*" ||
          (scheme.isVersion(found.version) && scheme.matcher(range)(found.version)));
      return fits ? at(0) : NOTHING;
    },
    load() {
      const { module, folder, bytes } = found as NonNullable<typeof found>;
      const reference = bytes && (() => referenceIntegrity(bytes, path));
      return Promise.resolve({
        content: (content ??= new ModuleContent(module)),
        folder,
        integrity: "",
        referenceIntegrity: reference,
      });
    },
  };
}
