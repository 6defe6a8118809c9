import { writeFileSync } from "node:fs";
import { manifestJsonSchema } from "../manifest/json-schema.ts";

writeFileSync("ball.schema.json", `${JSON.stringify(manifestJsonSchema(), null, 2)}\n`);
