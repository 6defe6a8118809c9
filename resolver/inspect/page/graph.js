/* global document */
// Draws the laid-out graph. Every name comes from a stranger, so all text goes in as text nodes.
const byId = (id) => document.getElementById(id);
const { colors, topIds, nodes } = JSON.parse(byId("data").textContent);
const nodeOf = new Map(nodes.map((node) => [node.id, node]));
const [graph, scene] = [byId("graph"), byId("scene")];
const MAX_LISTED = 50;

function make(tag, attributes = {}, ...children) {
  const isShape = ["g", "path", "rect", "text"].includes(tag);
  const element = isShape
    ? document.createElementNS(graph.namespaceURI, tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const edges = nodes.flatMap((from) =>
  from.edges.map(({ targetId, range, dev }) => {
    const to = nodeOf.get(targetId);
    const [start, end] = [from.x + from.width / 2, to.x - to.width / 2];
    const bend = Math.max(40, Math.abs(end - start) / 2);
    const d = `M${start},${from.y} C${start + bend},${from.y} ${end - bend},${to.y} ${end},${to.y} m-7,-3 l7,3 l-7,3`;
    return { from, to, range, shape: make("path", { d, class: dev ? "edge dev" : "edge" }) };
  }),
);

for (const node of nodes) {
  const { x, y, width, height, title, capabilities, risk } = node;
  const lines =
    capabilities.length === 0
      ? [make("text", {}, title)]
      : [
          make("text", { y: -8 }, title),
          make("text", { y: 9, class: "capabilities" }, capabilities.join(", ")),
        ];
  const box = make("rect", {
    x: -width / 2,
    y: -height / 2,
    width,
    height,
    rx: 6,
    fill: colors[risk],
  });
  node.shape = make(
    "g",
    { class: "node", transform: `translate(${x},${y})`, tabindex: 0, role: "button" },
    box,
    ...lines,
  );
  node.shape.addEventListener("click", () => select(node));
  node.shape.addEventListener("keydown", ({ key }) => key === "Enter" && select(node));
}

// The shortest way from the project to each package.
const routes = new Map(topIds.map((id) => [nodeOf.get(id), []]));
const edgesFrom = new Map(nodes.map((node) => [node, []]));
for (const edge of edges) edgesFrom.get(edge.from).push(edge);
for (const [node, route] of routes) {
  for (const edge of edgesFrom.get(node)) {
    if (!routes.has(edge.to)) routes.set(edge.to, [...route, edge]);
  }
}

function link(node) {
  const button = make("button", {}, node.title);
  button.addEventListener("click", () => {
    select(node);
    centre(node);
  });
  return button;
}

const step = ({ to, range }) => [link(to), ` (${range || "any"})`];
const section = (heading, items) =>
  items.length === 0
    ? []
    : [
        make("h3", {}, heading),
        make("ul", {}, ...items.slice(0, MAX_LISTED).map((parts) => make("li", {}, ...parts))),
      ];

function select(node) {
  const paths = edges
    .filter(({ to }) => to === node)
    .map((edge) => [...routes.get(edge.from), edge]);
  const lit = new Set([...paths.flat(), ...edgesFrom.get(node)]);
  for (const edge of edges) edge.shape.classList.toggle("lit", lit.has(edge));
  for (const each of nodes) each.shape.classList.toggle("selected", each === node);
  byId("details").replaceChildren(
    make("h2", {}, node.name),
    ...section("Version", node.version ? [[node.version]] : []),
    ...section("Source", [[node.source ? node.id : "this project"]]),
    ...section("Capabilities", [
      [
        node.capabilities.length > 0
          ? `${node.capabilities.join(", ")} (${node.risk} risk)`
          : "none: it is pure",
      ],
    ]),
    ...section(
      "Paths",
      paths.map((path) => [link(path[0].from), ...path.flatMap((edge) => [" → ", ...step(edge)])]),
    ),
    ...section("Depends on", edgesFrom.get(node).map(step)),
  );
}

function search() {
  const query = byId("search").value.trim().toLowerCase();
  const matches = nodes.filter(({ title, id, capabilities }) =>
    [title, id, ...capabilities].join(" ").toLowerCase().includes(query),
  );
  const matching = new Set(matches);
  for (const node of nodes) node.shape.classList.toggle("faded", !matching.has(node));
  byId("count").textContent = query
    ? `${matches.length} of ${nodes.length} match`
    : `${nodes.length} packages`;
  if (query) {
    byId("details").replaceChildren(
      ...section(
        "Matches",
        matches.map((node) => [link(node)]),
      ),
    );
  }
  return matches;
}

const camera = { x: 0, y: 0, scale: 1 };

function look(x, y, scale) {
  Object.assign(camera, { x, y, scale });
  scene.setAttribute("transform", `translate(${x},${y}) scale(${scale})`);
}

function centre({ x, y }, scale = Math.max(camera.scale, 0.9)) {
  look(graph.clientWidth / 2 - x * scale, graph.clientHeight / 2 - y * scale, scale);
}

function fit() {
  const { x, y, width, height } = scene.getBBox();
  const scale = Math.min(1.3, graph.clientWidth / (width + 40), graph.clientHeight / (height + 40));
  centre({ x: x + width / 2, y: y + height / 2 }, scale);
}

graph.addEventListener("pointermove", ({ buttons, movementX, movementY }) => {
  if (buttons === 1) look(camera.x + movementX, camera.y + movementY, camera.scale);
});
graph.addEventListener("wheel", (event) => {
  event.preventDefault();
  const { left, top } = graph.getBoundingClientRect();
  const [x, y] = [event.clientX - left, event.clientY - top];
  const zoom = Math.exp(-event.deltaY / 500);
  look(x - (x - camera.x) * zoom, y - (y - camera.y) * zoom, camera.scale * zoom);
});
byId("fit").addEventListener("click", fit);
byId("search").addEventListener("input", search);
byId("search").addEventListener("keydown", ({ key }) => {
  const [first] = key === "Enter" ? search() : [];
  if (first) link(first).click();
});

const top = nodeOf.get(topIds[0]);
document.title = byId("title").textContent = top.title;
byId("legend").append(
  ...Object.entries(colors).map(([risk, color]) =>
    make("li", { style: `background:${color}` }, risk === "none" ? "pure" : `${risk} risk`),
  ),
);
// Many edges blur into one another, so they recede until a package is chosen.
graph.style.setProperty("--edge-opacity", edges.length > 200 ? 0.15 : 0.8);
scene.append(...edges.map(({ shape }) => shape), ...nodes.map(({ shape }) => shape));
search();
select(top);
fit();
