// The time of day, and waiting.

export const nowMicroseconds = () =>
  Math.floor((performance.timeOrigin + performance.now()) * 1000);

export function sleep(milliseconds) {
  const end = performance.now() + Number(milliseconds);
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.max(0, Number(milliseconds)));
  } catch {
    // A browser's main thread may not block, so it spins below.
  }
  while (performance.now() < end);
}
