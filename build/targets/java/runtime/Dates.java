package ball.runtime;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Timestamps as ISO 8601 text. */
public final class Dates {
  private static final long LIMIT = 8_640_000_000_000_000L;
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(\\d{4})-(\\d\\d)-(\\d\\d)"
              + "(?:[T ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d+))?)?"
              + "(?:Z|([+-])(\\d\\d):?(\\d\\d))?)?");

  private Dates() {}

  public static String formatTimestamp(long milliseconds) {
    if (milliseconds < -LIMIT || milliseconds > LIMIT) {
      throw Errors.outOfRange(milliseconds, -LIMIT, LIMIT);
    }
    var time = LocalDateTime.ofInstant(Instant.ofEpochMilli(milliseconds), ZoneOffset.UTC);
    int year = time.getYear();
    String layout = (year < 0 || year > 9999 ? "%+07d" : "%04d") + "-%tm-%<tdT%<tT.%<tLZ";
    return String.format(Locale.ROOT, layout, year, time);
  }

  /** A part beyond its range carries over, as the 32nd of January is the 1st of February. */
  public static long parseTimestamp(String source) {
    Matcher parts = TIMESTAMP.matcher(source);
    if (!parts.matches()) throw new BallError.FormatException("Invalid date format: " + source);
    int sign = "-".equals(parts.group(8)) ? -1 : 1;
    int offset = sign * (number(parts, 9) * 60 + number(parts, 10));
    String fraction = parts.group(7) == null ? "0" : (parts.group(7) + "00").substring(0, 3);
    LocalDateTime time =
        LocalDateTime.of(number(parts, 1), 1, 1, 0, 0)
            .plusMonths(number(parts, 2) - 1)
            .plusDays(number(parts, 3) - 1)
            .plusHours(number(parts, 4))
            .plusMinutes(number(parts, 5) - offset)
            .plusSeconds(number(parts, 6));
    return time.toEpochSecond(ZoneOffset.UTC) * 1000 + Integer.parseInt(fraction);
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
