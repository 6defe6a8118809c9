package ball.runtime;

/** A variable that closures share and assign. */
public final class Cell<T> {
  public T value;

  public Cell(T value) {
    this.value = value;
  }
}
