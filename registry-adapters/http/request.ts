import type { Authority, Credential } from "./credentials.ts";

export interface HttpRequest {
  readonly url: string;
  /** GET by default. */
  readonly method?: string;
  /** Sent to every address on the way, so never a secret. Names are in lower case. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array;
  readonly authority?: Authority;
  /** False hands a 3xx reply to the caller. */
  readonly followRedirects?: boolean;
  /** Whether sending it twice does no harm. By default only GET and HEAD are retried. */
  readonly repeatable?: boolean;
  /** Whether a web page is a proper answer. Otherwise it is taken for a login page. */
  readonly acceptsHtml?: boolean;
  /** Replaces the pooled connections. */
  readonly transport?: Transport;
}

export interface RawReply {
  readonly status: number;
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body: Buffer;
}

export interface HttpReply extends RawReply {
  readonly request: HttpRequest;
  /** The address that answered, after redirects. */
  readonly url: URL;
  /** What was sent to that address. */
  readonly credential: Credential | undefined;
}

/** One request on the wire. */
export interface Exchange {
  readonly url: URL;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array | undefined;
  /** The longest silence to sit through, in milliseconds. */
  readonly timeout: number;
  readonly signal: AbortSignal;
}

/** Makes one exchange: no retry, no redirect. */
export type Transport = (exchange: Exchange) => Promise<RawReply>;

export const isSuccess = ({ status }: RawReply): boolean => status >= 200 && status < 300;
