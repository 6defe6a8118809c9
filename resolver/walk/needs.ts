// Turns one version's imports into the solver's requirements.
import type { ModuleImport } from "../../proto/schema.ts";
import { BallError, isBallError } from "../../support/errors.ts";
import type { Requirement } from "../solver/problem.ts";
import type { Candidate, Context } from "./candidate.ts";
import { narrowToPins } from "./integrity-pins.ts";
import { declaredIn } from "./package-key.ts";
import type { Refusal } from "./refusal.ts";
import type { Importer, Request } from "./request.ts";

export interface Need extends Requirement<Candidate> {
  /** Absent for a workspace's members and for ties between the modules of one release. */
  readonly request?: Request;
}

export type Needs = { readonly requirements: readonly Need[] } | { readonly unusable: Refusal };

export interface Packages {
  readonly context: Context;
  candidate(request: Request): Candidate | Promise<Candidate>;
  /** Called as soon as each need is known, without waiting for its siblings. */
  foresee(need: Need): void;
}

/** A fault in how an import is written, as opposed to one in fetching it. */
class BadImport extends Error {
  constructor(
    readonly alias: string,
    readonly fault: BallError,
  ) {
    super(fault.message);
  }
}

export async function needsOf(
  imports: readonly ModuleImport[],
  importer: Importer,
  packages: Packages,
): Promise<Needs> {
  const settled = await Promise.allSettled(imports.map((each) => needOf(each, importer, packages)));
  const requirements: Need[] = [];
  // The first fault in the order of the imports counts, whichever came first in time.
  for (const result of settled) {
    if (result.status === "fulfilled") requirements.push(result.value);
    else if (result.reason instanceof BadImport) {
      return refuse(result.reason, importer, packages.context);
    } else throw result.reason;
  }
  return { requirements };
}

async function needOf(
  moduleImport: ModuleImport,
  importer: Importer,
  packages: Packages,
): Promise<Need> {
  const { context } = packages;
  const asWritten = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      const isWritten = isBallError(error) && error.code !== "stale-lockfile";
      throw isWritten ? new BadImport(moduleImport.name, error) : error;
    }
  };
  const request = asWritten(() => context.requests.forImport(moduleImport, importer));
  const needed = await packages.candidate(request);
  const inRange = await asWritten(() => needed.allowedBy(request));
  const allowed = await narrowToPins(needed, inRange, request, context);
  const need = {
    package: needed,
    allowed,
    range: request.range + (request.override ? " (overridden)" : ""),
    request,
  };
  packages.foresee(need);
  return need;
}

/** A fault in the user's own file is an error there; in a dependency it rules that version out. */
function refuse({ alias, fault }: BadImport, { source }: Importer, { own }: Context): Needs {
  if (source.kind !== "path") {
    const reason = `has a broken import "${alias}": ${fault.message}`;
    return {
      unusable: {
        code: "invalid-module",
        reason,
        hint: "use another version of it, and tell its publisher",
      },
    };
  }
  const declared = declaredIn(own.at(source.path)?.manifest).find((each) => each.alias === alias);
  throw new BallError("invalid-manifest", `dependency "${alias}": ${fault.message}`, {
    location: declared?.location ?? { file: own.files.describe(source.path) },
    hint: fault.hint,
    cause: fault,
  });
}
