// Markup in which every inserted value is text, unless it is itself the result of `html`.

export class Html {
  constructor(readonly source: string) {}
}

type Insert = Html | string | number | false | undefined | readonly Insert[];

export const html = (strings: TemplateStringsArray, ...inserts: Insert[]): Html =>
  new Html(strings.reduce((page, next, index) => page + render(inserts[index - 1]) + next));

function render(insert: Insert): string {
  if (insert instanceof Html) return insert.source;
  if (Array.isArray(insert)) return insert.map(render).join("");
  if (insert === undefined || insert === false) return "";
  return String(insert).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
