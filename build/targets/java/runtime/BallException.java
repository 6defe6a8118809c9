package ball.runtime;

/** The root of the exception classes that the package itself declares. */
@SuppressWarnings("serial")
public abstract class BallException extends RuntimeException {
  protected BallException() {}

  @Override
  public String getMessage() {
    return toString();
  }

  @Override
  public String toString() {
    return Text.instanceText(this);
  }
}
