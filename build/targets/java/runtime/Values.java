package ball.runtime;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Type tests and checked conversions of dynamic values. An int is a Long and a double a Double,
 * but callers may also pass the narrower boxes that Java makes of literals.
 */
@SuppressWarnings("unchecked")
public final class Values {
  /** As a constructor's only argument: allocate, and leave the fields to an initialiser. */
  public static final char BLANK = 0;

  private Values() {}

  public static boolean isInt(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  public static boolean isDouble(Object value) {
    return value instanceof Double || value instanceof Float;
  }

  public static long asInt(Object value) {
    if (value instanceof Long number) return number;
    if (isInt(value)) return ((Number) value).longValue();
    throw mismatch(value, "int");
  }

  public static double asDouble(Object value) {
    if (value instanceof Double number) return number;
    if (value instanceof Number number) return number.doubleValue();
    throw mismatch(value, "num");
  }

  public static Long asNullableInt(Object value) {
    return value == null ? null : Long.valueOf(asInt(value));
  }

  public static Double asNullableDouble(Object value) {
    return value == null ? null : Double.valueOf(asDouble(value));
  }

  public static boolean asBool(Object value) {
    if (value instanceof Boolean bool) return bool;
    throw mismatch(value, "bool");
  }

  public static String asString(Object value) {
    if (value instanceof String string) return string;
    throw mismatch(value, "String");
  }

  public static <T> List<T> asList(Object value) {
    if (value instanceof List) return (List<T>) value;
    throw mismatch(value, "List");
  }

  public static <T> Set<T> asSet(Object value) {
    if (value instanceof Set) return (Set<T>) value;
    throw mismatch(value, "Set");
  }

  public static <K, V> Map<K, V> asMap(Object value) {
    if (value instanceof Map) return (Map<K, V>) value;
    throw mismatch(value, "Map");
  }

  public static <T> T as(Object value, Class<T> type) {
    if (type.isInstance(value)) return (T) value;
    throw mismatch(value, className(type));
  }

  /** Changes type arguments, which Ball does not check. */
  public static <T> T cast(Object value) {
    return (T) value;
  }

  /** Makes a statement of an expression that Java does not allow as one. */
  public static void discard(Object value) {}

  public static Object notNull(Object value) {
    if (value != null) return value;
    throw new BallError.TypeError("Null check operator used on a null value");
  }

  public static Object token(String text) {
    return new Token(text);
  }

  static boolean isToken(Object value) {
    return value instanceof Token;
  }

  public static long enumIndex(Object value) {
    return as(value, Enum.class).ordinal();
  }

  /** The implementation of a custom base module, if the host has given one. */
  public static <T> T registered(T host, String module, String register) {
    if (host != null) return host;
    throw new BallError.StateError(
        "the module " + module + " has no implementation: call " + register + " first");
  }

  public static String typeName(Object value) {
    if (value == null) return "Null";
    if (value instanceof Number) return isInt(value) ? "int" : "double";
    if (value instanceof Boolean) return "bool";
    if (value instanceof List) return "List";
    if (value instanceof Set) return "Set";
    if (value instanceof Map) return "Map";
    if (value instanceof Map.Entry) return "MapEntry";
    if (value instanceof StringBuilder) return "StringBuffer";
    return Closures.isFunction(value) ? "Function" : className(value.getClass());
  }

  private static String className(Class<?> type) {
    PrintedName printed = type.getAnnotation(PrintedName.class);
    return printed == null ? type.getSimpleName() : printed.value();
  }

  static BallError mismatch(Object value, String wanted) {
    return new BallError.TypeError(
        "type '" + typeName(value) + "' is not a subtype of type '" + wanted + "'");
  }

  /** A symbol or a type as a value. */
  @PrintedName("Type")
  private record Token(String text) {
    @Override
    public String toString() {
      return text;
    }
  }
}
