import { BallError } from "../../support/errors.ts";
import { plural } from "../../support/text.ts";

/** Gathers the errors of independent checks, so that one run names them all. */
export class Problems {
  private readonly errors: BallError[] = [];

  /** `subject` completes "cannot publish …". */
  async catching(subject: string, check: () => Promise<void>): Promise<void> {
    try {
      await check();
    } catch (cause) {
      if (!(cause instanceof BallError)) throw cause;
      const { code, message, hint, location } = cause;
      this.errors.push(
        new BallError(code, `cannot publish ${subject}: ${message}`, { hint, location, cause }),
      );
    }
  }

  throwAny(): void {
    const [first, ...others] = this.errors;
    if (!first) return;
    if (others.length === 0) throw first;
    const entries = this.errors.map(({ message, hint, location }) =>
      [message, location && `  in ${location.file}`, hint && `  hint: ${hint}`]
        .filter(Boolean)
        .join("\n"),
    );
    const title = `nothing was uploaded, because of ${plural(entries.length, "problem")}`;
    throw new BallError("publish", [title, ...entries].join("\n\n"), { cause: first });
  }
}
