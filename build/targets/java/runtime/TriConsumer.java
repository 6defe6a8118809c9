package ball.runtime;

/** An action on three arguments. */
@FunctionalInterface
public interface TriConsumer<A, B, C> {
  void accept(A first, B second, C third);
}
