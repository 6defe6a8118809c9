package ball.runtime;

/** Operations on ints and doubles where Java's own operators differ from Ball's. */
public final class Arithmetic {
  private Arithmetic() {}

  public static long intDivide(long a, long b) {
    return a / divisor(b);
  }

  public static long intRemainder(long a, long b) {
    return a % divisor(b);
  }

  public static long intModulo(long a, long b) {
    long remainder = a % divisor(b);
    return remainder < 0 ? remainder + Math.abs(b) : remainder;
  }

  private static long divisor(long value) {
    if (value == 0) throw new BallError.IntegerDivisionByZeroException(null);
    return value;
  }

  public static long intShiftLeft(long value, long count) {
    return shiftsAllOut(count) ? 0 : value << count;
  }

  public static long intShiftRight(long value, long count) {
    return value >> (shiftsAllOut(count) ? 63 : count);
  }

  public static long intShiftRightUnsigned(long value, long count) {
    return shiftsAllOut(count) ? 0 : value >>> count;
  }

  private static boolean shiftsAllOut(long count) {
    if (count < 0) throw new BallError.ArgumentError("the shift count " + count + " is negative");
    return count >= Long.SIZE;
  }

  public static double doubleModulo(double a, double b) {
    double remainder = a % b;
    // Adding zero turns -0.0 into 0.0.
    return remainder + (remainder < 0 ? Math.abs(b) : 0.0);
  }

  public static long doubleToInt(double value) {
    if (Double.isFinite(value)) return (long) value;
    throw new BallError.UnsupportedError("Infinity or NaN toInt");
  }
}
