import * as z from "zod/mini";
import { manifestSchema } from "./schema.ts";
import { FOREIGN_KEY } from "./spelling.ts";

/** What editors check ball.yaml against. `npm run generate` saves it as ball.schema.json. */
export function manifestJsonSchema(): object {
  const schema = z.toJSONSchema(manifestSchema, { target: "draft-7", io: "input", reused: "ref" });
  return {
    ...withNumbersAsText(schema),
    title: "ball.yaml",
    patternProperties: { [FOREIGN_KEY.source]: {} },
  };
}

// We read `version: 1.10` as text, but an editor's YAML reader hands the schema a number.
const withNumbersAsText = (schema: object) =>
  JSON.parse(JSON.stringify(schema), (key, value: unknown) => {
    const types = [value].flat();
    const isValueType = key === "type" && types.includes("string");
    return isValueType ? [...types, "number"] : value;
  }) as object;
