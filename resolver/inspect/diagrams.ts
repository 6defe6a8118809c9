// The graph as source text for Graphviz and Mermaid.
import { type GraphView, titleOf } from "./graph-view.ts";
import { RISK_COLORS, riskOf } from "./risk.ts";

export function formatDot({ nodes }: GraphView): string {
  const quote = (text: string) => `"${text.replace(/["\\]/g, "\\$&").replace(/\r?\n/g, "\\n")}"`;
  const lines = [...nodes.values()].flatMap((node) => {
    const label = [titleOf(node), node.capabilities.join(", ")].filter(Boolean).join("\n");
    return [
      `${quote(node.id)} [label=${quote(label)}, fillcolor="${RISK_COLORS[riskOf(node)]}"];`,
      ...node.edges.map(
        ({ targetId, range, dev }) =>
          `${quote(node.id)} -> ${quote(targetId)} [label=${quote(range)}${dev ? ", style=dashed" : ""}];`,
      ),
    ];
  });
  return [
    "digraph dependencies {",
    ...indent(["rankdir=LR;", 'node [shape=box, style="rounded,filled"];', ...lines]),
    "}",
  ].join("\n");
}

export function formatMermaid({ nodes }: GraphView): string {
  // Mermaid reads HTML and Markdown inside quotes, and `#n;` is its way to spell a character.
  const quote = (text: string) =>
    `"${text.replace(/[^\p{L}\p{N} .,@/:^~=+-]/gu, (each) => `#${each.codePointAt(0)};`)}"`;
  const keys = new Map([...nodes.keys()].map((id, index) => [id, `n${index}`]));
  const boxes = [...nodes.values()].map(
    (node) => `${keys.get(node.id)}[${quote(titleOf(node))}]:::${riskOf(node)}Risk`,
  );
  const arrows = [...nodes.values()].flatMap(({ id, edges }) =>
    edges.map(
      ({ targetId, range, dev }) =>
        `${keys.get(id)} ${dev ? "-.->" : "-->"}${range && `|${quote(range)}|`} ${keys.get(targetId)}`,
    ),
  );
  const styles = Object.entries(RISK_COLORS).map(
    ([risk, fill]) => `classDef ${risk}Risk fill:${fill},color:#000`,
  );
  return ["graph LR", ...indent([...boxes, ...arrows, ...styles])].join("\n");
}

const indent = (lines: readonly string[]) => lines.map((line) => `  ${line}`);
