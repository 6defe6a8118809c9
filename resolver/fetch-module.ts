import type { Project } from "../manifest/manifest.ts";
import { parseSpec } from "../manifest/spec.ts";
import type { Module } from "../proto/schema.ts";
import { BallError } from "../support/errors.ts";
import { adapterOptions } from "./adapter-options.ts";
import { LocalFiles } from "./local/local-files.ts";
import { isOffline, type ResolveOptions } from "./options.ts";
import { contextOf } from "./solve-graph.ts";
import { includes } from "./solver/term.ts";
import type { Context } from "./walk/candidate.ts";
import { openCandidate } from "./walk/open-candidate.ts";
import { Fetcher } from "./walk/fetcher.ts";
import { OwnPackages } from "./walk/own-packages.ts";
import { isRefusal } from "./walk/refusal.ts";

export interface FetchModuleOptions extends ResolveOptions {
  /** Whose registries to use. */
  readonly project?: Project;
}

interface Match {
  readonly module: Module;
  readonly version: string;
}

/** The best match for a spec, without its dependencies. A withdrawn version is the last choice. */
export async function fetchModule(spec: string, options: FetchModuleOptions): Promise<Match> {
  const { environment, project } = options;
  const own = new OwnPackages(new LocalFiles(environment.cwd), new Map(), "");
  const fetcher = new Fetcher(adapterOptions(project, environment, isOffline(options)));
  return bestMatch(spec, contextOf({ own, fetcher }, options)).finally(() => fetcher.close());
}

async function bestMatch(spec: string, context: Context): Promise<Match> {
  const request = { ...context.requests.locate(parseSpec(spec).source), alias: "", key: "" };
  const candidate = await openCandidate(request, context);
  const allowed = await candidate.allowedBy(request);
  const matches = candidate.preference.filter((each) => includes(allowed, each));
  const position = matches.find((each) => !candidate.screen?.(each)) ?? matches[0];
  if (position === undefined) {
    const newest = candidate.versions.at(-1);
    throw new BallError(
      "not-found",
      newest ? `no version matches ${spec}` : `${candidate.label} does not exist`,
      {
        hint: newest
          ? `the newest is ${newest}`
          : "check its spelling and the address of its registry",
      },
    );
  }
  const version = candidate.versions[position] as string;
  const fetched = await candidate.load(position);
  if (isRefusal(fetched)) {
    throw new BallError(fetched.code, `${candidate.label} ${version} ${fetched.reason}`, fetched);
  }
  return { module: fetched.content.module, version };
}
