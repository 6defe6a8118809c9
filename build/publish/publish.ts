import { BallError } from "../../support/errors.ts";
import type { Outcome, Shipment } from "./shipment.ts";

/**
 * Sends what `planPublish` prepared, in order, and yields each result. It stops at the first
 * failure, since what follows may depend on it; planning and running again finishes the rest.
 */
export async function* publish(
  shipments: readonly Shipment[],
): AsyncGenerator<{ shipment: Shipment; outcome: Outcome }> {
  for (const [index, shipment] of shipments.entries()) {
    const outcome = await shipment.send().catch((error: unknown) => {
      throw error instanceof BallError ? withProgress(error, shipments, index) : error;
    });
    yield { shipment, outcome };
  }
}

function withProgress(cause: BallError, shipments: readonly Shipment[], failed: number): BallError {
  const message = `cannot publish ${shipments[failed]?.label}: ${cause.message}`;
  if (shipments.length === 1) {
    return new BallError(cause.code, message, { hint: cause.hint, cause });
  }
  const states = shipments.map(
    ({ label, upload }, index) =>
      `  ${index < failed || !upload ? "published:    " : "not published:"} ${label}`,
  );
  const again = "the same command then finishes the rest";
  return new BallError(cause.code, [message, ...states].join("\n"), {
    hint: cause.hint ? `${cause.hint}; ${again}` : again,
    cause,
  });
}
