import type { ErrorCode } from "../../support/errors.ts";
import type { Unusable } from "../solver/problem.ts";

/** Why a version is passed over, and what to tell the user if that leaves no solution. */
export interface Refusal extends Unusable {
  readonly code: ErrorCode;
  readonly hint: string;
}

export const isRefusal = (value: object): value is Refusal => "reason" in value;
