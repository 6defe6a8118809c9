package ball.runtime;

import static ball.runtime.Errors.checkRange;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Rounding, formatting and parsing numbers. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?((\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?|NaN|Infinity)");

  private Numbers() {}

  public static long intGcd(long a, long b) {
    return b == 0 ? Math.abs(a) : intGcd(b, a % b);
  }

  public static long intPower(long base, long exponent) {
    if (exponent <= 0) return 1;
    return intPower(base * base, exponent >> 1) * (exponent % 2 == 0 ? 1 : base);
  }

  public static double doubleTruncate(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  public static double doubleRound(double value) {
    double whole = doubleTruncate(value);
    return Math.abs(value - whole) >= 0.5 ? whole + Math.signum(value) : whole;
  }

  /** Exact for powers of two, which a quotient of logarithms is not. */
  public static double log2(double value) {
    double estimate = Math.log(value) / Math.log(2);
    if (!Double.isFinite(estimate)) return estimate;
    int exponent = (int) Math.rint(estimate);
    return exponent + Math.log(Math.scalb(value, -exponent)) / Math.log(2);
  }

  public static Object min(Object a, Object b) {
    return isNaN(b) || (!isNaN(a) && Operators.compare(a, b) > 0) ? b : a;
  }

  public static Object max(Object a, Object b) {
    return Operators.compare(a, b) < 0 ? b : a;
  }

  private static boolean isNaN(Object value) {
    return value instanceof Double number && number.isNaN();
  }

  public static String toFixed(double value, long digits) {
    int scale = checkRange(digits, 0, 20);
    if (!(Math.abs(value) < 1e21)) return Text.doubleText(value);
    return sign(value) + sizeOf(value).setScale(scale, RoundingMode.HALF_UP).toPlainString();
  }

  public static String toExponential(double value, Object digits) {
    int count = digits == null ? 0 : checkRange(Values.asInt(digits), 0, 20) + 1;
    if (!Double.isFinite(value)) return Text.doubleText(value);
    BigDecimal size = count == 0 ? Text.shortest(Math.abs(value)) : rounded(value, count);
    return sign(value) + Text.exponential(size, Math.max(count, size.precision()));
  }

  public static String toPrecision(double value, long digits) {
    int count = checkRange(digits, 1, 21);
    if (!Double.isFinite(value)) return Text.doubleText(value);
    BigDecimal size = rounded(value, count);
    int exponent = Text.exponentOf(size);
    if (exponent < -6 || exponent >= count) return sign(value) + Text.exponential(size, count);
    return sign(value) + size.setScale(count - 1 - exponent).toPlainString();
  }

  private static BigDecimal sizeOf(double value) {
    return new BigDecimal(Math.abs(value));
  }

  private static BigDecimal rounded(double value, int digits) {
    return sizeOf(value).round(new MathContext(digits, RoundingMode.HALF_UP));
  }

  private static String sign(double value) {
    return Math.copySign(1.0, value) < 0 ? "-" : "";
  }

  public static String toRadix(long value, long radix) {
    return Long.toString(value, checkRange(radix, 2, 36));
  }

  public static Object tryParseInt(String source, long radix) {
    int base = checkRange(radix, 2, 36);
    String text = Text.trimStart(Text.trimEnd(source));
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    boolean isHex = base == 10 && text.regionMatches(true, start, "0x", 0, 2);
    String digits = text.substring(isHex ? start + 2 : start);
    // Long.parseLong would also take a second sign, and the digits of other scripts.
    for (char digit : digits.toCharArray()) {
      if (digit < '0' || digit > 'z') return null;
    }
    try {
      return Long.parseLong(text.startsWith("-") ? "-" + digits : digits, isHex ? 16 : base);
    } catch (NumberFormatException notAnInt) {
      return null;
    }
  }

  public static Object tryParseDouble(String source) {
    String text = Text.trimStart(Text.trimEnd(source));
    return DECIMAL.matcher(text).matches() ? Double.valueOf(text) : null;
  }

  public static long parseInt(String source, long radix) {
    if (tryParseInt(source, radix) instanceof Long value) return value;
    throw new BallError.FormatException("Invalid number: " + source);
  }

  public static double parseDouble(String source) {
    if (tryParseDouble(source) instanceof Double value) return value;
    throw new BallError.FormatException("Invalid double: " + source);
  }
}
