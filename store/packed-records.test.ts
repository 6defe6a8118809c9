import assert from "node:assert/strict";
import { test } from "node:test";
import { sandbox } from "../fixtures/harness/sandbox.ts";
import { PackedRecords } from "./packed-records.ts";
import { RecordCache } from "./record-cache.ts";

test("small and large records outlive the run, and two runs keep each other's", (t) => {
  const { root } = sandbox(t);
  const open = () => new PackedRecords(new RecordCache(root));
  const [first, second] = [open(), open()];
  const values = Array.from({ length: 100 }, (_, index) =>
    Buffer.from(`${index}\n`.repeat(index % 10 === 0 ? 20_000 : index - 1)),
  );
  values.forEach((value, index) => (index < 50 ? first : second).write(`key ${index}`, value));
  first.flush();
  second.flush();
  const later = open();
  values.forEach((value, index) =>
    assert.deepEqual(Buffer.from(later.read(`key ${index}`)), value),
  );
  assert.equal(later.read("another"), undefined);
});
