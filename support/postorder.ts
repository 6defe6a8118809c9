/** Every node that `starts` lead to, each after those it leads to. Uses no recursion. */
export function postorder<T>(starts: Iterable<T>, next: (node: T) => readonly T[]): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const path: { node: T; children: readonly T[]; index: number }[] = [];
  const enter = (node: T) => {
    if (seen.has(node)) return;
    seen.add(node);
    path.push({ node, children: next(node), index: 0 });
  };
  for (const start of starts) {
    enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.index < top.children.length) {
        enter(top.children[top.index++] as T);
      } else {
        order.push(top.node);
        path.pop();
      }
    }
  }
  return order;
}
