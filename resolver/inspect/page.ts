// The graph as one HTML file that needs no network: laid out here, drawn by page/graph.js.
import { Graph, layout } from "@dagrejs/dagre";
import { readFile } from "../../support/files.ts";
import { installedPath } from "../../support/paths.ts";
import { type GraphView, titleOf } from "./graph-view.ts";
import { RISK_COLORS, riskOf } from "./risk.ts";

const CHARACTER_WIDTH = 7.3;
const PADDING = 20;

export function formatPage(view: GraphView): string {
  const asset = (name: string) => readFile(installedPath("resolver/inspect/page", name)).toString();
  // Inside a script element only "<" could end the data, and the script builds the page as text nodes.
  const data = JSON.stringify({
    colors: RISK_COLORS,
    topIds: view.topIds,
    nodes: laidOut(view),
  }).replaceAll("<", "\\u003c");
  const parts: Record<string, string> = {
    style: `<style>${asset("graph.css")}</style>`,
    data: `<script type="application/json" id="data">${data}</script>`,
    script: `<script type="module">${asset("graph.js")}</script>`,
  };
  return asset("graph.html").replace(/<!-- (\w+) -->/g, (_, name: string) => parts[name] ?? "");
}

function laidOut({ nodes }: GraphView) {
  const graph = new Graph().setGraph({ rankdir: "LR", nodesep: 10, ranksep: 90 });
  const keys = new Map([...nodes.keys()].map((id, index) => [id, `n${index}`]));
  const keyOf = (id: string) => keys.get(id) as string;
  for (const node of nodes.values()) {
    const longest = Math.max(titleOf(node).length, node.capabilities.join(", ").length);
    graph.setNode(keyOf(node.id), {
      width: longest * CHARACTER_WIDTH + PADDING,
      height: node.capabilities.length > 0 ? 42 : 28,
    });
  }
  for (const [from, to] of guidingEdges(nodes)) graph.setEdge(keyOf(from), keyOf(to), {});
  layout(graph);
  return [...nodes.values()].map((node) => {
    const { x, y, width, height } = graph.node(keyOf(node.id));
    const edges = node.edges.map(({ targetId, range, dev }) => ({ targetId, range, dev }));
    return { ...node, edges, title: titleOf(node), risk: riskOf(node), x, y, width, height };
  });
}

// Layout time grows steeply with edges, so past this many only one per package steers it.
const MAX_GUIDING_EDGES = 300;

function guidingEdges(nodes: GraphView["nodes"]): [from: string, to: string][] {
  const all = [...nodes.values()].flatMap(({ id, edges }) =>
    edges
      .filter(({ targetId }) => targetId !== id)
      .map(({ targetId }): [string, string] => [id, targetId]),
  );
  if (all.length <= MAX_GUIDING_EDGES) return all;
  // The nodes are in breadth-first order, so the last dependent before a package is its deepest.
  const order = new Map([...nodes.keys()].map((id, index) => [id, index]));
  const forward = all.filter(
    ([from, to]) => (order.get(from) as number) < (order.get(to) as number),
  );
  return [...new Map(forward.map((edge) => [edge[1], edge])).values()];
}
