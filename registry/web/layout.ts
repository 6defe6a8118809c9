import { Html, html } from "./html.ts";

const STYLE = new Html(`
  :root { color-scheme: light dark; --line: #8884; --muted: light-dark(#59636e, #9aa4b0); }
  body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 0 auto; padding: 0 1rem 3rem; overflow-wrap: anywhere; }
  header { display: flex; flex-wrap: wrap; gap: 1rem; align-items: center; justify-content: space-between; padding: 1rem 0; border-bottom: 1px solid var(--line); }
  header > a { font-weight: 700; color: inherit; }
  a { color: light-dark(#0758ba, #6cb0ff); text-decoration: none; }
  a:hover { text-decoration: underline; }
  input, button { font: inherit; padding: .25rem .6rem; }
  h2 { font-size: 1.1rem; margin: 2rem 0 .25rem; }
  small, th, .muted { color: var(--muted); font-weight: 400; }
  pre { background: #8882; padding: .75rem 1rem; border-radius: 6px; white-space: pre-wrap; user-select: all; }
  table { border-collapse: collapse; width: 100%; }
  th, td { text-align: left; vertical-align: top; padding: .4rem 1rem .4rem 0; border-bottom: 1px solid var(--line); }
  td:first-child { min-width: 9rem; }
  mark { background: #e5484d33; color: inherit; padding: 0 .4rem; border-radius: 4px; font-size: .85rem; }
`);

export interface Page {
  readonly title: string;
  /** The way to the front page. Links are relative, so the site works under any prefix. */
  readonly root: string;
  readonly query?: string;
  readonly content: Html;
}

export const layout = ({ title, root, query, content }: Page): Html =>
  html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · Ball registry</title>
        <style>
          ${STYLE}
        </style>
      </head>
      <body>
        <header>
          <a href="${root}">Ball registry</a>
          <form action="${root}" role="search">
            <input
              type="search"
              name="q"
              value="${query}"
              aria-label="Name or description"
              placeholder="Name or description"
            />
            <button>Search</button>
          </form>
        </header>
        <main>${content}</main>
      </body>
    </html>`;

export const table = (
  headings: readonly string[],
  rows: readonly (readonly (Html | string | undefined)[])[],
): Html =>
  html`<table>
    <thead>
      <tr>
        ${headings.map((heading) => html`<th>${heading}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        (row) =>
          html`<tr>
            ${row.map((cell) => html`<td>${cell}</td>`)}
          </tr>`,
      )}
    </tbody>
  </table>`;
