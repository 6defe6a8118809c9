package ball.runtime;

/** How any value travels as a Java exception. */
public final class Errors {
  private Errors() {}

  public static RuntimeException thrown(Object value) {
    return value instanceof RuntimeException exception ? exception : new ThrownValue(value);
  }

  /** What a catch clause sees. */
  public static Object caught(Throwable cause) {
    if (cause instanceof ThrownValue thrown) return thrown.getValue();
    if (cause instanceof BallError || cause instanceof BallException) return cause;
    return translated(cause).initCause(cause);
  }

  private static BallError translated(Throwable fault) {
    String message = fault.getMessage();
    if (fault instanceof StackOverflowError) return new BallError.StackOverflowError(null);
    if (fault instanceof IndexOutOfBoundsException) return new BallError.RangeError(message);
    if (fault instanceof UnsupportedOperationException) {
      return new BallError.UnsupportedError(message);
    }
    if (fault instanceof ClassCastException || fault instanceof NullPointerException) {
      return new BallError.TypeError(message);
    }
    return new BallError.Exception(message == null ? fault.toString() : message);
  }

  static int checkRange(long value, int least, int most) {
    if (value < least || value > most) throw outOfRange(value, least, most);
    return (int) value;
  }

  /** The end of a slice, where null stands for the length. */
  static int checkEnd(Object end, int start, int length) {
    return end == null ? length : checkRange(Values.asInt(end), start, length);
  }

  static BallError outOfRange(long value, long least, long most) {
    String range = most < least ? "the range is empty" : "it is not in " + least + ".." + most;
    return new BallError.RangeError(value + " is out of range: " + range);
  }
}
