package ball.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;

/** The printed form of every value, and the string operations that every program has. */
public final class Text {
  /** No two decimals of this many digits read as the same normal double. */
  private static final int DISTINCT_DIGITS = 15;

  private static final ThreadLocal<Set<Object>> BEING_PRINTED = new ThreadLocal<>();

  private Text() {}

  public static String text(Object value) {
    if (value instanceof String string) return string;
    if (value instanceof Long number) return number.toString();
    if (Values.isDouble(value)) return doubleText(Values.asDouble(value));
    if (value instanceof List<?> list) return enclose(list, "[", list, Text::text, "]");
    if (value instanceof Set<?> set) return enclose(set, "{", set, Text::text, "}");
    if (value instanceof Map<?, ?> map) return enclose(map, "{", map.entrySet(), Text::pair, "}");
    if (value instanceof Map.Entry<?, ?> entry) return "MapEntry(" + pair(entry) + ")";
    return Closures.isFunction(value) ? "Closure" : String.valueOf(value);
  }

  /** The text of an object whose class gives none. */
  public static String instanceText(Object value) {
    return "Instance of '" + Values.typeName(value) + "'";
  }

  static String pair(Map.Entry<?, ?> entry) {
    return text(entry.getKey()) + ": " + text(entry.getValue());
  }

  static <T> String enclose(
      Object container, String open, Iterable<T> items, Function<T, String> show, String close) {
    if (BEING_PRINTED.get() == null) {
      BEING_PRINTED.set(Collections.newSetFromMap(new IdentityHashMap<>()));
    }
    if (!BEING_PRINTED.get().add(container)) return open + "..." + close;
    try {
      StringJoiner joiner = new StringJoiner(", ", open, close);
      for (T item : items) joiner.add(show.apply(item));
      return joiner.toString();
    } finally {
      BEING_PRINTED.get().remove(container);
    }
  }

  public static String doubleText(double value) {
    double size = Math.abs(value);
    if (value == 0 || !Double.isFinite(value)) return Double.toString(value);
    if (size < 1e15 && value == (long) value) return (long) value + ".0";
    BigDecimal digits = shortest(size);
    String sign = value < 0 ? "-" : "";
    if (size < 1e-6 || size >= 1e21) return sign + exponential(digits, digits.precision());
    return sign + digits.toPlainString() + (digits.scale() > 0 ? "" : ".0");
  }

  /** The fewest digits that read back as this value. Before Java 19, toString may give more. */
  static BigDecimal shortest(double size) {
    boolean isNormal = size >= Double.MIN_NORMAL;
    BigDecimal usual = BigDecimal.valueOf(size).stripTrailingZeros();
    if (isNormal && usual.precision() <= DISTINCT_DIGITS) return usual;
    BigDecimal exact = new BigDecimal(size);
    for (int count = isNormal ? DISTINCT_DIGITS : 1; ; count++) {
      // A power of two has more room above it than below, so the nearest is not the only hope.
      for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
        BigDecimal rounded = exact.round(new MathContext(count, mode));
        if (Double.parseDouble(rounded.toString()) == size) return rounded.stripTrailingZeros();
      }
    }
  }

  /** A number that is not negative as {@code 1.50e+3}, padded with zeros to this many digits. */
  static String exponential(BigDecimal size, int count) {
    String digits = size.unscaledValue() + "0".repeat(count - size.precision());
    int exponent = exponentOf(size);
    String fraction = count > 1 ? "." + digits.substring(1) : "";
    return digits.charAt(0) + fraction + (exponent < 0 ? "e" : "e+") + exponent;
  }

  static int exponentOf(BigDecimal size) {
    return size.precision() - size.scale() - 1;
  }

  /** A long literal, in pieces that each fit a class file. */
  public static String joined(String... pieces) {
    return pieces.length == 1 ? pieces[0] : String.join("", pieces);
  }

  public static String repeat(String string, long count) {
    if (count < 1 || string.isEmpty()) return "";
    return string.repeat(Errors.checkRange(count, 0, Integer.MAX_VALUE / string.length()));
  }

  public static long stringLength(String string) {
    return string.length();
  }

  public static String stringAt(String string, long index) {
    return String.valueOf((char) stringCodeUnitAt(string, index));
  }

  public static long stringCodeUnitAt(String string, long index) {
    return string.charAt(Errors.checkRange(index, 0, string.length() - 1));
  }

  public static String trimStart(String string) {
    int start = 0;
    while (start < string.length() && isBlank(string.charAt(start))) start++;
    return string.substring(start);
  }

  public static String trimEnd(String string) {
    int end = string.length();
    while (end > 0 && isBlank(string.charAt(end - 1))) end--;
    return string.substring(0, end);
  }

  /** Unicode's White_Space, and the byte order mark. */
  static boolean isBlank(int unit) {
    if (unit < 0x80) return unit == ' ' || (unit >= '\t' && unit <= '\r');
    return unit == 0x85 || unit == 0xfeff || Character.isSpaceChar(unit);
  }

  /** UTF-8, with U+FFFD for a lone surrogate where Java would write a question mark. */
  static byte[] utf8(String string) {
    StringBuilder mended = new StringBuilder(string.length());
    for (int index = 0; index < string.length(); ) {
      int point = string.codePointAt(index);
      mended.appendCodePoint(point >= 0xd800 && point <= 0xdfff ? 0xfffd : point);
      index += Character.charCount(point);
    }
    return mended.toString().getBytes(StandardCharsets.UTF_8);
  }
}
