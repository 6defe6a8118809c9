/** The modules whose functions the host supplies. No user code may take these names. */
export const STANDARD_MODULES: ReadonlySet<string> = new Set([
  "std",
  "std_collections",
  "std_concurrency",
  "std_convert",
  "std_fs",
  "std_io",
  "std_memory",
  "std_time",
]);
