package ball.runtime;

/** Carries a thrown value that is no exception, such as a string. */
@SuppressWarnings("serial")
public final class ThrownValue extends RuntimeException {
  private final transient Object value;

  ThrownValue(Object value) {
    this.value = value;
  }

  public Object getValue() {
    return value;
  }

  @Override
  public String getMessage() {
    return Text.text(value);
  }
}
