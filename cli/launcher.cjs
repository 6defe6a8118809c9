#!/usr/bin/env node
// The `ball` executable. It loads the command's chunks from dist/command/ with the V8 code cache
// that the build left beside each, which spares a short run most of its parsing and compiling.
// V8 refuses a cache made by another version of itself, and then compiles the source as usual.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const chunks = new Map();

function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (!chunks.has(name)) {
    const filename = join(__dirname, "command", name);
    const chunk = { exports: {} };
    chunks.set(name, chunk);
    const options = { filename, cachedData: readFileSync(`${filename}.cache`) };
    new Script(readFileSync(filename, "utf8"), options).runInThisContext()(chunk, load, filename);
  }
  return chunks.get(name).exports;
}

load("./main.js");
