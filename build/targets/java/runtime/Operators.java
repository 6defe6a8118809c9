package ball.runtime;

import static ball.runtime.Values.asDouble;
import static ball.runtime.Values.asInt;
import static ball.runtime.Values.isDouble;
import static ball.runtime.Values.isInt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Operators on values whose types are known only at run time. */
public final class Operators {
  private Operators() {}

  private static boolean areInts(Object a, Object b) {
    return isInt(a) && isInt(b);
  }

  public static Object add(Object a, Object b) {
    if (areInts(a, b)) return asInt(a) + asInt(b);
    if (a instanceof String || b instanceof String) return Text.text(a).concat(Text.text(b));
    if (a instanceof List<?> first && b instanceof List<?> second) {
      List<Object> joined = new ArrayList<>(first);
      joined.addAll(second);
      return joined;
    }
    return asDouble(a) + asDouble(b);
  }

  public static Object subtract(Object a, Object b) {
    if (areInts(a, b)) return asInt(a) - asInt(b);
    return asDouble(a) - asDouble(b);
  }

  public static Object multiply(Object a, Object b) {
    if (areInts(a, b)) return asInt(a) * asInt(b);
    if (a instanceof String string && isInt(b)) return Text.repeat(string, asInt(b));
    return asDouble(a) * asDouble(b);
  }

  public static long divide(Object a, Object b) {
    if (areInts(a, b)) return Arithmetic.intDivide(asInt(a), asInt(b));
    return Arithmetic.doubleToInt(asDouble(a) / asDouble(b));
  }

  public static Object modulo(Object a, Object b) {
    if (areInts(a, b)) return Arithmetic.intModulo(asInt(a), asInt(b));
    return Arithmetic.doubleModulo(asDouble(a), asDouble(b));
  }

  public static Object remainder(Object a, Object b) {
    if (areInts(a, b)) return Arithmetic.intRemainder(asInt(a), asInt(b));
    return asDouble(a) % asDouble(b);
  }

  public static boolean less(Object a, Object b) {
    if (areInts(a, b)) return asInt(a) < asInt(b);
    if (a instanceof String x && b instanceof String y) return x.compareTo(y) < 0;
    return asDouble(a) < asDouble(b);
  }

  public static boolean lessOrEqual(Object a, Object b) {
    if (areInts(a, b)) return asInt(a) <= asInt(b);
    if (a instanceof String x && b instanceof String y) return x.compareTo(y) <= 0;
    return asDouble(a) <= asDouble(b);
  }

  public static boolean greater(Object a, Object b) {
    return less(b, a);
  }

  public static boolean greaterOrEqual(Object a, Object b) {
    return lessOrEqual(b, a);
  }

  public static long compare(Object a, Object b) {
    if (areInts(a, b)) return Long.compare(asInt(a), asInt(b));
    if (a instanceof String x && b instanceof String y) return Integer.signum(x.compareTo(y));
    return Double.compare(asDouble(a), asDouble(b));
  }

  public static boolean areEqual(Object a, Object b) {
    if (a instanceof String string) return string.equals(b);
    if (areInts(a, b)) return asInt(a) == asInt(b);
    if (a instanceof Number) return b instanceof Number && asDouble(a) == asDouble(b);
    return a == null || b == null || isContainer(a) ? a == b : a.equals(b);
  }

  public static boolean identical(Object a, Object b) {
    if (areInts(a, b)) return asInt(a) == asInt(b);
    if (isDouble(a) && isDouble(b)) return Double.compare(asDouble(a), asDouble(b)) == 0;
    return a instanceof String || a instanceof Boolean || Values.isToken(a) ? a.equals(b) : a == b;
  }

  public static long hash(Object value) {
    if (isInt(value)) return asInt(value);
    if (isWhole(value)) return (long) asDouble(value);
    if (value == null || value instanceof Boolean || isDouble(value)) return hash(Text.text(value));
    return (isContainer(value) ? System.identityHashCode(value) : value.hashCode()) & 0x3fffffff;
  }

  /** Whether it is a double that equals an int. */
  static boolean isWhole(Object value) {
    return isDouble(value) && (long) asDouble(value) == asDouble(value);
  }

  /** Java compares these by content, and Ball by identity. */
  static boolean isContainer(Object value) {
    return value instanceof Collection || value instanceof Map || value instanceof Map.Entry;
  }
}
