/** Enough for every recursive pass over the deepest legal expression, and under the usual 8 MB. */
export const DEEP_STACK_KB = 7000;

// Node's default stack holds about 14,000 of the probe's frames.
const DEEP_STACK_FRAMES = 50_000;

/**
 * A legal but deep expression met Node's default stack, which cannot grow once Node runs.
 * Never wrap this error: the command catches it and starts again with a larger stack.
 */
export class StackTooSmallError extends Error {
  override readonly name = "StackTooSmallError";

  constructor() {
    super(`this Ball file nests deeply: run Node with --stack-size=${DEEP_STACK_KB}`);
  }
}

export function requireDeepStack(): void {
  const descend = (frames: number): number => (frames === 0 ? 0 : descend(frames - 1) + 1);
  try {
    descend(DEEP_STACK_FRAMES);
  } catch {
    throw new StackTooSmallError();
  }
}
