import { basename, dirname, resolve } from "node:path";
import type { PackageGraph } from "../language/package-graph.ts";
import { BallError } from "../support/errors.ts";
import { adapterOptionsAt } from "./adapter-options.ts";
import { LocalFiles } from "./local/local-files.ts";
import { isOffline, type ResolveOptions } from "./options.ts";
import { Resolution } from "./resolution.ts";
import { reportFindings, solveGraph } from "./solve-graph.ts";
import { Fetcher } from "./walk/fetcher.ts";
import { OwnPackages } from "./walk/own-packages.ts";

/** The graph of one Ball file with no manifest. Its imports are solved anew: nothing is locked. */
export const resolveFile = async (path: string, options: ResolveOptions): Promise<PackageGraph> =>
  (await fileResolution(path, options)).packageGraph();

export async function fileResolution(path: string, options: ResolveOptions): Promise<Resolution> {
  const { environment } = options;
  const absolute = resolve(environment.cwd, path);
  const own = new OwnPackages(new LocalFiles(dirname(absolute)), new Map(), basename(absolute));
  if (!own.at(own.rootPath)) {
    throw new BallError("not-found", `there is no Ball file at ${path}`, {
      hint: "name a .ball.json or .ball.bin file, or leave it out to use the project",
    });
  }
  const fetcher = new Fetcher(
    adapterOptionsAt(own.files.folder, {}, environment, isOffline(options)),
  );
  const graph = await solveGraph({ own, fetcher }, options).finally(() => fetcher.close());
  reportFindings(graph, options);
  return new Resolution(graph, own, own.rootPath);
}
