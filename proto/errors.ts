/** Bytes or JSON that are not a Ball file. The caller adds where they came from. */
export class BallFormatError extends Error {
  override readonly name = "BallFormatError";

  constructor(
    message: string,
    readonly hint: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
