/** PyPI ignores case, and reads any run of `.`, `_` and `-` as one `-`. */
export const normalizePypiName = (name: string): string =>
  name.toLowerCase().replace(/[._-]+/g, "-");
