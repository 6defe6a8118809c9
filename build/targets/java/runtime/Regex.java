package ball.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * ECMAScript regular expressions without flags. Java's own differ in syntax, in what their classes
 * and anchors match, and in reading code points rather than UTF-16 units.
 */
public final class Regex {
  private static final int MOST_CACHED = 256;
  private static final Map<String, Regex> CACHE = new ConcurrentHashMap<>();

  private final RegexNode root;
  private final int groups;

  private Regex(String pattern) {
    RegexParser parser = new RegexParser(pattern);
    root = parser.parse();
    groups = parser.groupCount();
  }

  public static Object regexFind(String subject, String pattern) {
    List<Span> found = matches(subject, pattern, 1);
    return found.isEmpty() ? null : found.get(0).of(subject);
  }

  public static List<String> regexFindAll(String subject, String pattern) {
    List<String> texts = new ArrayList<>();
    for (Span span : matches(subject, pattern, Integer.MAX_VALUE)) texts.add(span.of(subject));
    return texts;
  }

  public static String regexReplaceFirst(String subject, String pattern, String to) {
    return replace(subject, matches(subject, pattern, 1), to);
  }

  public static String regexReplaceAll(String subject, String pattern, String to) {
    return replace(subject, matches(subject, pattern, Integer.MAX_VALUE), to);
  }

  private static String replace(String subject, List<Span> spans, String to) {
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (Span span : spans) {
      out.append(subject, copied, span.start).append(to);
      copied = span.end;
    }
    return out.append(subject, copied, subject.length()).toString();
  }

  private static List<Span> matches(String subject, String pattern, int limit) {
    if (CACHE.size() > MOST_CACHED) CACHE.clear();
    Regex regex = CACHE.computeIfAbsent(pattern, Regex::new);
    List<Span> spans = new ArrayList<>();
    String[] captures = new String[regex.groups + 1];
    RegexNode.Search search = new RegexNode.Search(subject, captures);
    for (int position = 0; position <= subject.length() && spans.size() < limit; ) {
      int start = position++;
      if (regex.root.match(search, start, end -> spans.add(new Span(start, end)))) {
        position = Math.max(position, spans.get(spans.size() - 1).end);
        Arrays.fill(captures, null);
      }
    }
    return spans;
  }

  private record Span(int start, int end) {
    String of(String subject) {
      return subject.substring(start, end);
    }
  }
}
