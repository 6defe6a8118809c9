/**
 * Python's dialect of INI, by section and lower-case key. npm's `ini` reads another: here `:` also
 * separates, an indented line continues a value, and `#` inside a value is no comment.
 */
export function parsePythonIni(text: string): Map<string, Map<string, string>> {
  const sections = new Map<string, Map<string, string>>();
  let section = new Map<string, string>();
  let last: { key: string; indent: number } | undefined;
  for (const line of text.split("\n")) {
    const content = line.trim();
    if (content === "" || /^[#;]/.test(content)) continue;
    const indent = line.search(/\S/);
    const name = /^\[(.+)\]/.exec(content)?.[1]?.trim();
    const [, key, value = ""] = /^([^=:]+)[=:](.*)$/.exec(content) ?? [];
    if (last && indent > last.indent) {
      section.set(last.key, `${section.get(last.key)}\n${content}`.trim());
    } else if (name !== undefined) {
      section = sections.get(name) ?? new Map<string, string>();
      sections.set(name, section);
      last = undefined;
    } else if (key !== undefined) {
      last = { key: key.trim().toLowerCase(), indent };
      section.set(last.key, value.trim());
    }
  }
  return sections;
}
