/** One ecosystem's version order and range syntax. Versions keep the registry's own spelling. */
export interface VersionScheme {
  isVersion(text: string): boolean;
  /** Both arguments must be versions. */
  compare(a: string, b: string): number;
  isPrerelease(version: string): boolean;
  /**
   * Tests membership only; preferring stable versions is the resolver's job. The empty range is
   * any version. Throws a BallError "invalid-version" for text that is not a range.
   */
  matcher(range: string): (version: string) => boolean;
  /** What `ball add` writes: this version and later compatible ones. */
  compatibleRange(version: string): string;
  exactRange(version: string): string;
}
