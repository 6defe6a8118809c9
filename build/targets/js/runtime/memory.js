// Linear memory: one byte array, with a stack below the heap.
import { checkRange, error } from "./errors.js";
import { intAnd, wrap } from "./integers.js";

const STACK_START = 8;
const HEAP_START = 65536;
const LIMIT = 2 ** 31 - 8;

let bytes = new Uint8Array(2 * HEAP_START);
let view = new DataView(bytes.buffer);
let heapEnd = HEAP_START;
let stackTop = STACK_START;
const blockSizes = new Map();
const frames = [];

const aligned = (size, room) => Math.ceil(checkRange(size, 0, room) / 8) * 8;
const checked = (address, size) =>
  checkRange(address, STACK_START, heapEnd - checkRange(size, 0, heapEnd));

export function memoryAllocate(size) {
  const address = heapEnd;
  heapEnd += Math.max(8, aligned(size, LIMIT - heapEnd));
  if (heapEnd > bytes.length) {
    const grown = new Uint8Array(Math.min(2 * heapEnd, LIMIT + 8));
    grown.set(bytes);
    bytes = grown;
    view = new DataView(bytes.buffer);
  }
  blockSizes.set(address, heapEnd - address);
  return address;
}

export function memoryFree(address) {
  if (address !== 0 && !blockSizes.delete(address)) {
    throw error("ArgumentError", `no block starts at address ${address}`);
  }
}

export function memoryReallocate(address, size) {
  const kept = Math.min(blockSizes.get(address) ?? 0, Number(size));
  memoryFree(address);
  const moved = memoryAllocate(size);
  bytes.copyWithin(moved, address, address + kept);
  return moved;
}

export function memoryReadInt(address, size, isSigned) {
  checked(address, size);
  if (size === 8) return wrap(view.getBigInt64(address, true));
  return view[`get${isSigned ? "Int" : "Uint"}${size * 8}`](address, true);
}

export function memoryWriteInt(address, size, value) {
  checked(address, size);
  if (size === 8) view.setBigInt64(address, BigInt(value), true);
  else view[`setUint${size * 8}`](address, intAnd(value, 0xffffffff), true);
}

export const memoryReadFloat = (address, size) =>
  view[`getFloat${size * 8}`](checked(address, size), true);

export function memoryWriteFloat(address, size, value) {
  view[`setFloat${size * 8}`](checked(address, size), value, true);
}

export function memoryCopy(to, from, size) {
  bytes.copyWithin(checked(to, size), checked(from, size), from + size);
}

export function memoryFill(address, byte, size) {
  bytes.fill(intAnd(byte, 255), checked(address, size), address + size);
}

export function memoryCompare(a, b, size) {
  checked(a, size);
  checked(b, size);
  for (let offset = 0; offset < size; offset++) {
    const difference = bytes[a + offset] - bytes[b + offset];
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}

export function stackAllocate(size) {
  const address = stackTop;
  stackTop += aligned(size, HEAP_START - stackTop);
  return address;
}

export function stackPushFrame() {
  frames.push(stackTop);
}

export function stackPopFrame() {
  if (frames.length === 0) throw error("StateError", "there is no frame to pop");
  stackTop = frames.pop();
}

export const heapSize = () => heapEnd - HEAP_START;
export const stackSize = () => stackTop - STACK_START;
