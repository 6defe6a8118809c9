export const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

let lastHold: object | undefined;

/**
 * Makes Ctrl-C wait for the end of the current synchronous work, so that it cannot strand a
 * temporary file. At all other times the signal acts at once, even in a long computation.
 */
export function holdSignals(): void {
  if (!lastHold) for (const signal of STOP_SIGNALS) process.prependListener(signal, passOn);
  const hold = (lastHold = {});
  // A signal that is waiting is delivered between these two turns of the event loop.
  setImmediate(() => setImmediate(() => hold === lastHold && release()));
}

function release(): void {
  lastHold = undefined;
  for (const signal of STOP_SIGNALS) process.off(signal, passOn);
}

function passOn(signal: NodeJS.Signals): void {
  release();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
