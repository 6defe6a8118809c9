// The generated codecs in gen/codecs.ts are several times quicker than the library's reflective
// ones in a short run. They handle only what ordinary writers produce, and leave the rest, errors
// included, to the library.

/** Deeper messages go to the library too, which checks the depth and the stack. */
export const USUAL_DEPTH = 480;

const UNUSUAL = new Error("not the usual form");

export function unusual(): never {
  throw UNUSUAL;
}

/** Undefined when `read` met something unusual, or anything that a delegate refused. */
export function ifUsual<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
