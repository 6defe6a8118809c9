package ball.runtime;

import static ball.runtime.Errors.checkRange;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** String operations where Java's own differ from Ball's. */
public final class Strings {
  private Strings() {}

  public static long stringIndexOf(String string, String part, long from) {
    return string.indexOf(part, checkRange(from, 0, string.length()));
  }

  public static long stringLastIndexOf(String string, String part) {
    return string.lastIndexOf(part);
  }

  public static String substring(String string, long start, Object end) {
    int from = checkRange(start, 0, string.length());
    return string.substring(from, Errors.checkEnd(end, from, string.length()));
  }

  public static String stringFromCodePoint(long point) {
    return Character.toString(checkRange(point, 0, Character.MAX_CODE_POINT));
  }

  public static List<Long> stringRunes(String string) {
    return Containers.copyOf(string.codePoints().asLongStream().boxed().toList());
  }

  public static List<Long> stringCodeUnits(String string) {
    return Containers.copyOf(string.chars().asLongStream().boxed().toList());
  }

  public static String toUpperCase(String string) {
    return string.toUpperCase(Locale.ROOT);
  }

  public static String toLowerCase(String string) {
    return string.toLowerCase(Locale.ROOT);
  }

  public static String replaceFirst(String string, String from, String to) {
    int index = string.indexOf(from);
    if (index < 0) return string;
    return string.substring(0, index) + to + string.substring(index + from.length());
  }

  public static List<String> split(String string, String separator) {
    if (separator.isEmpty()) return Containers.elements(string);
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int end; (end = string.indexOf(separator, start)) >= 0; start = end + separator.length()) {
      parts.add(string.substring(start, end));
    }
    parts.add(string.substring(start));
    return parts;
  }

  public static String padLeft(String string, long width, String padding) {
    return filler(string, width, padding).concat(string);
  }

  public static String padRight(String string, long width, String padding) {
    return string.concat(filler(string, width, padding));
  }

  private static String filler(String string, long width, String padding) {
    return Text.repeat(padding, Math.max(width, 0) - string.length());
  }
}
