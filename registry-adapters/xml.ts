// Reads the XML of Maven and NuGet. Values stay text, so that the version 1.10 is never 1.1.
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { BallError, messageOf } from "../support/errors.ts";
import { readConfigText } from "./config-files.ts";
import { recordOf, recordsOf } from "./listing-fields.ts";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

const ATTRIBUTES = ":@";
const TEXT = "#text";

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  removeNSPrefix: true,
  ignoreDeclaration: true,
  ignorePiTags: true,
  // This is what turns on character references such as &#233;.
  htmlEntities: true,
});

/** The root element. `file` names the text in errors. */
export function parseXml(text: string, file: string): XmlElement {
  const refuse = (problem: string, line?: number, column?: number) =>
    new BallError("configuration", `not valid XML: ${problem}`, {
      location: { file, line, column },
      hint: "correct the file at that place",
    });
  // Space before the declaration is an error to the letter, but harms nobody.
  const verdict = XMLValidator.validate(text.replace(/^(\s*)<\?xml[^>]*>/, "$1"));
  if (verdict !== true) throw refuse(verdict.err.msg, verdict.err.line, verdict.err.col);
  try {
    return (
      elementsOf(parser.parse(text))[0] ?? { name: "", attributes: {}, children: [], text: "" }
    );
  } catch (error) {
    throw refuse(messageOf(error));
  }
}

export function readXmlIfPresent(path: string): XmlElement | undefined {
  const text = readConfigText(path);
  return text?.trim() ? parseXml(text, path) : undefined;
}

/** The elements at a path such as "servers/server" below `parent`. */
export const elementsAt = (parent: XmlElement | undefined, path: string): XmlElement[] =>
  path
    .split("/")
    .reduce(
      (found, name) =>
        found.flatMap(({ children }) => children.filter((child) => child.name === name)),
      parent ? [parent] : [],
    );

export const textAt = (parent: XmlElement | undefined, path: string): string | undefined =>
  elementsAt(parent, path)[0]?.text || undefined;

function elementsOf(nodes: unknown): XmlElement[] {
  return recordsOf(nodes).flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ATTRIBUTES && key !== TEXT);
    if (name === undefined) return [];
    const texts = recordsOf(node[name]).map((child) => child[TEXT] ?? "");
    const attributes = recordOf(node[ATTRIBUTES]) as XmlElement["attributes"];
    return { name, attributes, children: elementsOf(node[name]), text: texts.join("").trim() };
  });
}
