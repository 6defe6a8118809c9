/** Where the library sends what is neither a result nor an error. It never prints by itself. */
export interface Reporter {
  note(message: string): void;
  warn(message: string): void;
  /** Counts of network requests, for a progress display. */
  progress(done: number, total: number): void;
}

const ignore = () => undefined;

export const silentReporter: Reporter = { note: ignore, warn: ignore, progress: ignore };
