package ball.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Calling function values: closures, and the lambdas that Java code passes in. */
@SuppressWarnings({"unchecked", "rawtypes"})
public final class Closures {
  private static final Object ABSENT = new Object();

  private Closures() {}

  public static boolean isFunction(Object value) {
    return closureOrNull(value) != null;
  }

  public static Object asFunction(Object value) {
    callable(value);
    return value;
  }

  public static Closure callable(Object value) {
    Closure closure = value instanceof Closure own ? own : closureOrNull(value);
    if (closure == null) throw Values.mismatch(value, "Function");
    return closure;
  }

  /** A function value, or null, as the functional interface that a signature shows. */
  public static <T> T adapt(Object value, Class<?> type) {
    return (T) (value == null || type.isInstance(value) ? value : callable(value));
  }

  private static Closure closureOrNull(Object value) {
    if (value instanceof Closure closure) return closure;
    if (value instanceof Function f) return (Closure.Of1) f::apply;
    if (value instanceof Predicate f) return (Closure.Of1) f::test;
    if (value instanceof BiFunction f) return (Closure.Of2) f::apply;
    if (value instanceof BiPredicate f) return (Closure.Of2) f::test;
    if (value instanceof Supplier f) return (Closure.Of0) f::get;
    if (value instanceof TriFunction f) {
      return all -> f.apply(argument(all, 0), argument(all, 1), argument(all, 2));
    }
    if (value instanceof Runnable f) return action(all -> f.run());
    if (value instanceof Consumer f) return action(all -> f.accept(argument(all, 0)));
    if (value instanceof BiConsumer f) {
      return action(all -> f.accept(argument(all, 0), argument(all, 1)));
    }
    if (value instanceof TriConsumer f) {
      return action(all -> f.accept(argument(all, 0), argument(all, 1), argument(all, 2)));
    }
    return null;
  }

  private static Closure action(Consumer<Object[]> body) {
    return arguments -> {
      body.accept(arguments);
      return null;
    };
  }

  /** An argument, or null when it was left out. */
  public static Object argument(Object[] arguments, int index) {
    Object value = optionalArgument(arguments, index);
    return value == ABSENT ? null : value;
  }

  /** An argument, or the value that {@code isAbsent} knows. */
  public static Object optionalArgument(Object[] arguments, int index) {
    return index < arguments.length ? arguments[index] : ABSENT;
  }

  public static boolean isAbsent(Object value) {
    return value == ABSENT;
  }

  /** Tells a closure its parameters' names. The first {@code positional} are also positional. */
  public static Closure withNames(Closure body, int positional, String... names) {
    return new Named(body, positional, List.of(names));
  }

  public static Object callNamed(Object function, List<?> positional, Map<?, ?> named) {
    if (!(function instanceof Named closure)) {
      return callable(function).invoke(positional.toArray());
    }
    Object[] arguments = new Object[closure.names.size()];
    for (int index = 0; index < arguments.length; index++) {
      String name = closure.names.get(index);
      boolean isGiven = index < closure.positional && index < positional.size();
      if (named.containsKey(name)) arguments[index] = named.get(name);
      else arguments[index] = isGiven ? positional.get(index) : ABSENT;
    }
    return closure.body.invoke(arguments);
  }

  private record Named(Closure body, int positional, List<String> names) implements Closure {
    @Override
    public Object invoke(Object... arguments) {
      return body.invoke(Arrays.copyOf(arguments, Math.min(arguments.length, positional)));
    }
  }
}
