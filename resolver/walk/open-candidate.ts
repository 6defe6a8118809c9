import type { Candidate, Context } from "./candidate.ts";
import { GitCandidate } from "./git-candidate.ts";
import { openRegistryCandidate } from "./registry-candidate.ts";
import type { Request } from "./request.ts";
import { pathCandidate, urlCandidate } from "./single-candidates.ts";

/** The package that a request names. The first request for it supplies its credentials. */
export function openCandidate(request: Request, context: Context): Candidate | Promise<Candidate> {
  const { source, written } = request;
  switch (source.kind) {
    case "registry":
      return openRegistryCandidate(source, context);
    case "git":
      return new GitCandidate(source, written.kind === "git" ? written.url : source.url, context);
    case "url":
      return urlCandidate(request, context);
    case "path":
      return pathCandidate(source.path, context);
  }
}
