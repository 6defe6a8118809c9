import type { GraphView, ViewEdge, ViewNode } from "./graph-view.ts";
import { inverted } from "./graph-view.ts";

export interface PathStep {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  /** What the step before asks of this one. Absent on the first step. */
  readonly range?: string;
  readonly dev?: boolean;
}

export interface Paths {
  readonly paths: readonly (readonly PathStep[])[];
  /** False when there are too many to list: then there is one for each direct dependent. */
  readonly complete: boolean;
}

const MAX_PATHS = 30;
// Cycles can lead a search into many dead ends.
const MAX_STEPS = 20_000;

/** The ways from the project to a package, the shortest first. */
export function pathsTo(view: GraphView, targetId: string): Paths {
  const all = everyPath(view, targetId);
  const paths = all ?? pathThroughEachDependent(view, targetId);
  return { paths: paths.sort((a, b) => a.length - b.length), complete: all !== undefined };
}

function everyPath(view: GraphView, targetId: string): PathStep[][] | undefined {
  const leadsThere = inverted(view, [targetId]).nodes;
  const paths: PathStep[][] = [];
  const pending = view.topIds.filter((id) => leadsThere.has(id)).map((id) => [stepTo(view, id)]);
  for (let steps = 0, path = pending.pop(); path; path = pending.pop()) {
    const { id } = path.at(-1) as PathStep;
    if (id === targetId) paths.push(path);
    if (paths.length > MAX_PATHS || ++steps > MAX_STEPS) return undefined;
    if (id === targetId) continue;
    for (const edge of (view.nodes.get(id) as ViewNode).edges.toReversed()) {
      const isNew = !path.some((step) => step.id === edge.targetId);
      if (isNew && leadsThere.has(edge.targetId)) {
        pending.push([...path, stepTo(view, edge.targetId, edge)]);
      }
    }
  }
  return paths;
}

function pathThroughEachDependent(view: GraphView, targetId: string): PathStep[][] {
  const shortest = new Map(view.topIds.map((id) => [id, [stepTo(view, id)]]));
  const paths: PathStep[][] = [];
  for (const [id, path] of shortest) {
    for (const edge of (view.nodes.get(id) as ViewNode).edges) {
      const longer = () => [...path, stepTo(view, edge.targetId, edge)];
      if (edge.targetId === targetId) paths.push(longer());
      else if (!shortest.has(edge.targetId)) shortest.set(edge.targetId, longer());
    }
  }
  return paths;
}

function stepTo({ nodes }: GraphView, id: string, edge?: ViewEdge): PathStep {
  const { name, version } = nodes.get(id) as ViewNode;
  return { id, name, version, range: edge?.range, dev: edge?.dev || undefined };
}
