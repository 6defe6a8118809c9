import { LOCKFILE_NAME } from "../lockfile/lockfile.ts";
import type { Project } from "../manifest/manifest.ts";
import { plural } from "../support/text.ts";
import { changedVersions, describeGains } from "./describe-change.ts";
import { isLocked, type ResolveOptions } from "./options.ts";
import { changeProject } from "./project-change.ts";
import type { Resolution } from "./resolution.ts";

export type { ResolveOptions };

/** Solves, fetches, verifies and locks. With a lock that fits and a warm store it makes no request. */
export async function resolveProject(
  project: Project,
  options: ResolveOptions,
): Promise<Resolution> {
  const resolution = await lockProject(project, options);
  const { reporter } = options.environment;
  // The caller has other things to report, but a changed lock must not pass unseen.
  if (resolution.changes.length > 0 && !isLocked(options)) {
    reporter.note(`Updated ${LOCKFILE_NAME} (${plural(resolution.changes.length, "change")})`);
    for (const change of resolution.changes.filter(({ before }) => before)) {
      for (const gain of describeGains(change, resolution)) {
        reporter.warn(`${changedVersions(change)} ${gain}`);
      }
    }
  }
  return resolution;
}

/** The same, for a caller that reports the resolution's `changes` itself. */
export const lockProject = (project: Project, options: ResolveOptions): Promise<Resolution> =>
  changeProject(project, options, (change) => change.solve());
