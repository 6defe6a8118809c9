import type { GraphView, ViewEdge, ViewNode } from "./graph-view.ts";

export interface TreeNode extends Omit<ViewNode, "edges">, Partial<Omit<ViewEdge, "targetId">> {
  /** It was listed earlier, with its dependencies. */
  readonly repeated?: true;
  /** It is its own ancestor. */
  readonly cycle?: true;
  readonly dependencies: readonly TreeNode[];
}

/** Unfolds a graph, each package's dependencies once. */
export function treesOf({ topIds, nodes }: GraphView, maxDepth = Infinity): TreeNode[] {
  const unfoldedAt = new Map<string, number>();
  const ancestors = new Set<string>();

  const unfold = (id: string, depth: number, edge?: ViewEdge): TreeNode => {
    const { edges, ...facts } = nodes.get(id) as ViewNode;
    const { alias, range, dev, overridden } = edge ?? {};
    const node = {
      ...facts,
      alias,
      range,
      dev: dev || undefined,
      overridden: overridden || undefined,
    };
    if (ancestors.has(id)) return { ...node, cycle: true, dependencies: [] };
    const earlier = unfoldedAt.get(id);
    // Under a depth limit, a package that was cut short deeper down has more to show here.
    const showsMore =
      earlier !== undefined && earlier > depth && maxDepth < Infinity && edges.length > 0;
    if (earlier !== undefined && !showsMore) return { ...node, repeated: true, dependencies: [] };
    unfoldedAt.set(id, depth);
    ancestors.add(id);
    const dependencies =
      depth < maxDepth ? edges.map((each) => unfold(each.targetId, depth + 1, each)) : [];
    ancestors.delete(id);
    return { ...node, dependencies };
  };
  return topIds.map((id) => unfold(id, 0));
}
