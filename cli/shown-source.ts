import type { SourceRequest } from "../manifest/dependency.ts";
import { formatSource } from "../manifest/spec.ts";
import { withoutCredentials } from "../registry-adapters/http/address.ts";

/** A source as the spec that adds it, less its credentials. */
export const shownSource = (source: SourceRequest): string =>
  formatSource("url" in source ? { ...source, url: withoutCredentials(source.url) } : source);
