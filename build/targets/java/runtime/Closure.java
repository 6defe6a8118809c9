package ball.runtime;

import static ball.runtime.Closures.argument;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A function value, which takes any number of arguments. It is also each functional interface that
 * a signature may show, so it crosses the API as it is, even inside a collection.
 */
@FunctionalInterface
@SuppressWarnings("overloads")
public interface Closure
    extends Runnable,
        Supplier<Object>,
        Consumer<Object>,
        Predicate<Object>,
        Function<Object, Object>,
        BiConsumer<Object, Object>,
        BiPredicate<Object, Object>,
        BiFunction<Object, Object, Object>,
        TriConsumer<Object, Object, Object>,
        TriFunction<Object, Object, Object, Object> {

  Object invoke(Object... arguments);

  @Override
  default Object get() {
    return invoke();
  }

  @Override
  default Object apply(Object first) {
    return invoke(first);
  }

  @Override
  default Object apply(Object first, Object second) {
    return invoke(first, second);
  }

  @Override
  default Object apply(Object first, Object second, Object third) {
    return invoke(first, second, third);
  }

  @Override
  default void run() {
    get();
  }

  @Override
  default void accept(Object first) {
    apply(first);
  }

  @Override
  default void accept(Object first, Object second) {
    apply(first, second);
  }

  @Override
  default void accept(Object first, Object second, Object third) {
    apply(first, second, third);
  }

  @Override
  default boolean test(Object first) {
    return Values.asBool(apply(first));
  }

  @Override
  default boolean test(Object first, Object second) {
    return Values.asBool(apply(first, second));
  }

  @Override
  default Closure negate() {
    return arguments -> !Values.asBool(invoke(arguments));
  }

  @Override
  default <V> Composed<V> andThen(Function<? super Object, ? extends V> after) {
    return arguments -> after.apply(invoke(arguments));
  }

  /** What {@code andThen} gives, which has to be both kinds of function that declare it. */
  @FunctionalInterface
  interface Composed<R> extends Function<Object, R>, BiFunction<Object, Object, R> {
    R invoke(Object... arguments);

    @Override
    default R apply(Object first) {
      return invoke(first);
    }

    @Override
    default R apply(Object first, Object second) {
      return invoke(first, second);
    }

    @Override
    default <V> Composed<V> andThen(Function<? super R, ? extends V> after) {
      return arguments -> after.apply(invoke(arguments));
    }
  }

  /** A closure without parameters. */
  @FunctionalInterface
  interface Of0 extends Closure {
    @Override
    Object get();

    @Override
    default Object invoke(Object... arguments) {
      return get();
    }
  }

  /** A closure with one parameter. */
  @FunctionalInterface
  interface Of1 extends Closure {
    @Override
    Object apply(Object first);

    @Override
    default Object invoke(Object... arguments) {
      return apply(argument(arguments, 0));
    }
  }

  /** A closure with two parameters. */
  @FunctionalInterface
  interface Of2 extends Closure {
    @Override
    Object apply(Object first, Object second);

    @Override
    default Object invoke(Object... arguments) {
      return apply(argument(arguments, 0), argument(arguments, 1));
    }
  }
}
