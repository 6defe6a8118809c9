import assert from "node:assert/strict";
import { test } from "node:test";
import { parseBallFile } from "./read-file.ts";

const described = (bytes) =>
  parseBallFile(Buffer.from(`{"name": "m",\n"description": "${bytes}"}`, "latin1"), "m.ball.json");

test("Windows-1252 is read, and text in another code page is refused at its place", () => {
  assert.equal(described("Caf\xe9").description, "Café");
  const [cyrillic, strayByteInUtf8] = ["\xcf\xf0\xe8\xe2\xe5\xf2", "\xc3\xa9 \xe9"];
  for (const bytes of [cyrillic, strayByteInUtf8]) {
    assert.throws(() => described(bytes), {
      hint: "save the file as UTF-8",
      location: { file: "m.ball.json", line: 2, column: 17 },
    });
  }
});
