// One serializer per format does all the escaping. A key whose value is undefined is left out.
import XmlBuilder from "fast-xml-builder";
import { stringify as stringifyToml } from "smol-toml";
import { stringify as stringifyYaml } from "yaml";
import type { JsonRecord } from "../../support/json.ts";

export interface PlannedFile {
  readonly path: string;
  readonly format: keyof typeof SERIALIZERS;
  /** In XML, a key that starts with `@` is an attribute and a list repeats its element. */
  readonly value: JsonRecord;
}

export function toXml(value: JsonRecord): string {
  const builder = new XmlBuilder({
    format: true,
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${builder.build(value)}`;
}

const SERIALIZERS = {
  json: (value: JsonRecord) => JSON.stringify(value, null, 2),
  toml: (value: JsonRecord) => stringifyToml(value),
  xml: toXml,
  // pub refuses anchors, and older readers take a bare `yes` or `1:30` for something else.
  yaml: (value: JsonRecord) =>
    stringifyYaml(value, { aliasDuplicateObjects: false, lineWidth: 0, compat: "yaml-1.1" }),
};

export const serialize = ({ path, format, value }: PlannedFile) => ({
  path,
  content: `${SERIALIZERS[format](value).trimEnd()}\n`,
});

/** Undefined for an empty list or map, so that its key is left out. */
export const unlessEmpty = <T extends object>(value: T): T | undefined =>
  Object.keys(value).length > 0 ? value : undefined;
