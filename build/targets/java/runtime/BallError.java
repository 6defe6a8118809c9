package ball.runtime;

/** A built-in error. Each kind is a nested class, such as {@link StateError}. */
@SuppressWarnings("serial")
public abstract class BallError extends RuntimeException {
  private final transient Object detail;

  BallError(Object detail) {
    this.detail = detail;
  }

  /** The message as it was given, which may be any value. */
  public Object getDetail() {
    return detail;
  }

  @Override
  public String getMessage() {
    return detail == null ? null : Text.text(detail);
  }

  @Override
  public String toString() {
    String kind = getClass().getSimpleName();
    String label =
        switch (kind) {
          case "ArgumentError" -> "Invalid argument(s)";
          case "StateError" -> "Bad state";
          case "UnsupportedError" -> "Unsupported operation";
          case "AssertionError" -> "Assertion failed";
          case "StackOverflowError" -> "Stack Overflow";
          default -> kind;
        };
    return detail == null ? label : label + ": " + getMessage();
  }

  /** The root of the built-in errors that a program is expected to catch. */
  public static class Exception extends BallError {
    public Exception(Object message) {
      super(message);
    }
  }

  /** Text that cannot be parsed. */
  public static class FormatException extends Exception {
    public FormatException(Object message) {
      super(message);
    }
  }

  /** A file or directory that cannot be read or written. */
  public static class FileSystemException extends Exception {
    public FileSystemException(Object message) {
      super(message);
    }
  }

  /** An int divided by zero. */
  public static class IntegerDivisionByZeroException extends Exception {
    public IntegerDivisionByZeroException(Object message) {
      super(message);
    }
  }

  /** The root of the built-in errors that show a mistake in a program. */
  public static class Error extends BallError {
    public Error(Object message) {
      super(message);
    }
  }

  /** An argument that a function does not accept. */
  public static class ArgumentError extends Error {
    public ArgumentError(Object message) {
      super(message);
    }
  }

  /** A number or position out of range. */
  public static class RangeError extends ArgumentError {
    public RangeError(Object message) {
      super(message);
    }
  }

  /** An operation that an object's present state does not allow. */
  public static class StateError extends Error {
    public StateError(Object message) {
      super(message);
    }
  }

  /** An operation that an object never allows. */
  public static class UnsupportedError extends Error {
    public UnsupportedError(Object message) {
      super(message);
    }
  }

  /** An operation that is not written yet. */
  public static class UnimplementedError extends UnsupportedError {
    public UnimplementedError(Object message) {
      super(message);
    }
  }

  /** A value of the wrong type. */
  public static class TypeError extends Error {
    public TypeError(Object message) {
      super(message);
    }
  }

  /** An assertion that does not hold. */
  public static class AssertionError extends Error {
    public AssertionError(Object message) {
      super(message);
    }
  }

  /** A member that a value does not have. */
  public static class NoSuchMethodError extends Error {
    public NoSuchMethodError(Object message) {
      super(message);
    }
  }

  /** Calls nested deeper than the stack allows. */
  public static class StackOverflowError extends Error {
    public StackOverflowError(Object message) {
      super(message);
    }
  }
}
