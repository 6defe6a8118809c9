package ball.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JSON that keeps ints apart from doubles, and keys in their order. */
public final class Json {
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");
  private static final String ESCAPED = "\"\\\b\f\n\r\t/";
  private static final String ESCAPES = "\"\\bfnrt/";

  private final String source;
  private int position;

  private Json(String source) {
    this.source = source;
  }

  public static String jsonEncode(Object value) {
    return encode(value, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private static String encode(Object value, Set<Object> open) {
    if (value instanceof String string) return quote(string);
    if (value == null || value instanceof Boolean) return Text.text(value);
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return Text.text(value);
    }
    if (!(value instanceof List || value instanceof Map) || !open.add(value)) {
      throw unsupported(value);
    }
    StringJoiner items = new StringJoiner(",");
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (!(entry.getKey() instanceof String key)) throw unsupported(value);
        items.add(quote(key) + ":" + encode(entry.getValue(), open));
      }
    } else {
      for (Object element : (List<?>) value) items.add(encode(element, open));
    }
    open.remove(value);
    return value instanceof Map ? "{" + items + "}" : "[" + items + "]";
  }

  private static BallError unsupported(Object value) {
    return new BallError.UnsupportedError(Text.text(value) + " cannot be written as JSON");
  }

  private static String quote(String string) {
    StringBuilder out = new StringBuilder("\"");
    for (int point : string.codePoints().toArray()) {
      int escape = point == '/' ? -1 : ESCAPED.indexOf(point);
      if (escape >= 0) {
        out.append('\\').append(ESCAPES.charAt(escape));
      } else if (point < ' ' || Character.getType(point) == Character.SURROGATE) {
        out.append("\\u").append(Integer.toHexString(0x10000 | point), 1, 5);
      } else {
        out.appendCodePoint(point);
      }
    }
    return out.append('"').toString();
  }

  public static Object jsonDecode(String source) {
    Json reader = new Json(source);
    Object value = reader.value();
    reader.skipBlanks();
    if (reader.position < source.length()) throw reader.invalid();
    return value;
  }

  private Object value() {
    if (take("\"")) return string();
    if (take("[")) return list();
    if (take("{")) return map();
    if (take("true")) return true;
    if (take("false")) return false;
    return take("null") ? null : number();
  }

  private List<Object> list() {
    List<Object> list = new ArrayList<>();
    while (!take("]")) {
      if (!list.isEmpty()) expect(",");
      list.add(value());
    }
    return list;
  }

  private Map<String, Object> map() {
    Map<String, Object> map = new OrderedMap<>();
    while (!take("}")) {
      if (!map.isEmpty()) expect(",");
      expect("\"");
      String key = string();
      expect(":");
      map.put(key, value());
    }
    return map;
  }

  private String string() {
    StringBuilder out = new StringBuilder();
    for (char unit = next(); unit != '"'; unit = next()) {
      if (unit < ' ') throw invalid();
      out.append(unit == '\\' ? escape(next()) : unit);
    }
    return out.toString();
  }

  private char escape(char letter) {
    if (ESCAPES.indexOf(letter) >= 0) return ESCAPED.charAt(ESCAPES.indexOf(letter));
    if (letter != 'u') throw invalid();
    int unit = 0;
    for (int count = 0; count < 4; count++) {
      char digit = next();
      if (digit > 'f' || Character.digit(digit, 16) < 0) throw invalid();
      unit = unit * 16 + Character.digit(digit, 16);
    }
    return (char) unit;
  }

  private Object number() {
    Matcher number = NUMBER.matcher(source).region(position, source.length());
    if (!number.lookingAt()) throw invalid();
    position = number.end();
    if (number.group(1) != null || number.group(2) != null) return Double.valueOf(number.group());
    try {
      return Long.valueOf(number.group());
    } catch (NumberFormatException tooLarge) {
      return Double.valueOf(number.group());
    }
  }

  private char next() {
    if (position == source.length()) throw invalid();
    return source.charAt(position++);
  }

  private void skipBlanks() {
    while (position < source.length() && " \t\n\r".indexOf(source.charAt(position)) >= 0) {
      position++;
    }
  }

  private boolean take(String token) {
    skipBlanks();
    if (!source.startsWith(token, position)) return false;
    position += token.length();
    return true;
  }

  private void expect(String token) {
    if (!take(token)) throw invalid();
  }

  private BallError invalid() {
    return new BallError.FormatException("Invalid JSON at position " + position);
  }
}
