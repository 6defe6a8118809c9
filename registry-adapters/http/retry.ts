// Which faults are worth another try, and how long to wait for it.
import type { Environment } from "../../manifest/environment.ts";
import { BallError, systemCode } from "../../support/errors.ts";
import type { RawReply } from "./request.ts";

const DEFAULT_TIMEOUT_SECONDS = 5;
const FIRST_PAUSE_MS = 150;
const LONGEST_PAUSE_MS = 60_000;

/** How often each kind of fault may happen to one request before it is given up. */
const TRIES = { passing: 5, stall: 3, refused: 2, lasting: 1 } as const;

export type FaultKind = keyof typeof TRIES;

export function faultKindOf(error: unknown): FaultKind {
  const code = systemCode(error) ?? "";
  if (/TIMEOUT|TIMEDOUT/.test(code)) return "stall";
  if (/ECONNREFUSED|UNREACH|EAI_AGAIN/.test(code)) return "refused";
  if (/ENOTFOUND|CERT|SSL|TLS|UNABLE_TO_|INVALID_ARG|NOT_SUPPORTED/.test(code)) return "lasting";
  return "passing";
}

export const isPassingStatus = (status: number): boolean =>
  status === 408 || status === 429 || (status >= 500 && status !== 501);

/** BALL_HTTP_TIMEOUT, in milliseconds: the silence after which a first try counts as stalled. */
export function configuredTimeout({ variables }: Environment): number {
  const text = variables.BALL_HTTP_TIMEOUT?.trim();
  const seconds = text ? Number(text) : DEFAULT_TIMEOUT_SECONDS;
  if (seconds > 0 && seconds <= 86_400) return Math.ceil(seconds * 1000);
  throw new BallError("configuration", `BALL_HTTP_TIMEOUT is "${text}"`, {
    hint: "set it to a number of seconds, such as 30",
  });
}

/** The tries of one request. */
export class Tries {
  private readonly faults: FaultKind[] = [];

  constructor(
    private readonly firstTimeout: number,
    private readonly repeatable: boolean,
  ) {}

  /** Short at first, so that a stall costs seconds, then doubling for a server that is just slow. */
  get timeout(): number {
    // What cannot be sent again gets all its patience at once.
    return this.firstTimeout * (this.repeatable ? 2 ** this.count("stall") : 12);
  }

  /** Records a fault. Gives the pause before the next try, or undefined when there is none. */
  pauseAfter(kind: FaultKind, reply?: RawReply): number | undefined {
    this.faults.push(kind);
    if (!this.repeatable || this.count(kind) >= TRIES[kind]) return undefined;
    const backoff = FIRST_PAUSE_MS * 2 ** (this.faults.length - 1) * (0.75 + Math.random() / 2);
    const asked = retryAfter(reply) ?? 0;
    return asked > LONGEST_PAUSE_MS ? undefined : Math.max(asked, backoff);
  }

  private count(kind: FaultKind): number {
    return this.faults.filter((each) => each === kind).length;
  }
}

/** A reply's Retry-After, in milliseconds. */
export function retryAfter(reply: RawReply | undefined): number | undefined {
  const text = reply?.headers["retry-after"]?.trim() ?? "";
  const wait = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return wait >= 0 ? wait : undefined;
}
