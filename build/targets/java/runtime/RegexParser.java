package ball.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an ECMAScript pattern, with the leniencies that browsers have. */
final class RegexParser {
  private static final IntPredicate DIGIT = unit -> unit >= '0' && unit <= '9';
  private static final IntPredicate WORD =
      unit -> unit == '_' || (unit < 0x80 && Character.isLetterOrDigit(unit));
  private static final IntPredicate SPACE = unit -> unit != 0x85 && Text.isBlank(unit);
  private static final IntPredicate IN_LINE =
      unit -> unit != '\n' && unit != '\r' && unit != 0x2028 && unit != 0x2029;
  private static final RegexNode EMPTY = (search, at, rest) -> rest.test(at);

  private static final String NAME = "<([\\p{L}_$][\\p{L}\\d_$]*)>";
  private static final Pattern GROUP_OR_LITERAL =
      Pattern.compile(
          "(?s)\\\\.|\\[(?:\\\\.|[^\\]\\\\])*+\\]|\\((?:\\?" + NAME + "|(?!\\?))");
  private static final Pattern GROUP_NAME = Pattern.compile("\\?" + NAME);
  private static final Pattern NAMED_REFERENCE = Pattern.compile("\\\\k" + NAME);
  private static final Pattern NUMBERED_REFERENCE = Pattern.compile("\\\\([1-9]\\d*)");
  private static final Pattern QUANTIFIER = Pattern.compile("[*+?]|\\{(\\d+)(,(\\d*))?\\}");
  private static final Pattern HEX = Pattern.compile("x\\p{XDigit}{2}|u\\p{XDigit}{4}");
  private static final Pattern OCTAL = Pattern.compile("[0-3][0-7]{0,2}|[4-7][0-7]?");
  private static final Pattern CONTROL = Pattern.compile("c[A-Za-z]");
  private static final Pattern CLASS_CONTROL = Pattern.compile("c\\w");

  private final String source;
  /** The name of each group, or null. A reference may come before its group. */
  private final List<String> names = new ArrayList<>();

  private int position;
  private int nextGroup = 1;

  RegexParser(String source) {
    this.source = source;
    for (Matcher found = GROUP_OR_LITERAL.matcher(source); found.find(); ) {
      String name = found.group(1);
      if (name != null && names.contains(name)) throw invalid("duplicate capture group name");
      if (found.group().startsWith("(")) names.add(name);
    }
  }

  int groupCount() {
    return names.size();
  }

  RegexNode parse() {
    RegexNode root = choice(1);
    if (position < source.length()) throw invalid("unmatched ')'");
    return root;
  }

  private RegexNode choice(int step) {
    List<RegexNode> options = new ArrayList<>();
    do options.add(sequence(step));
    while (take("|"));
    return options.size() == 1 ? options.get(0) : new RegexNode.Choice(options);
  }

  private RegexNode sequence(int step) {
    if (position == source.length() || sees("|") || sees(")")) return EMPTY;
    RegexNode first = term(step);
    RegexNode others = sequence(step);
    if (others == EMPTY) return first;
    return step > 0 ? new RegexNode.Sequence(first, others) : new RegexNode.Sequence(others, first);
  }

  private RegexNode term(int step) {
    if (take("^")) return (search, at, rest) -> at == 0 && rest.test(at);
    if (take("$")) return (search, at, rest) -> at == search.subject().length() && rest.test(at);
    if (take("\\b")) return boundary(true);
    if (take("\\B")) return boundary(false);
    if (take("(?<=")) return new RegexNode.Lookaround(enclosed(-1), true);
    if (take("(?<!")) return new RegexNode.Lookaround(enclosed(-1), false);
    int firstGroup = nextGroup;
    RegexNode atom = atom(step);
    Matcher quantifier = take(QUANTIFIER);
    if (quantifier == null) return atom;
    int least = quantifier.group().equals("+") ? 1 : 0;
    int most = quantifier.group().equals("?") ? 1 : Integer.MAX_VALUE;
    if (quantifier.group(1) != null) {
      least = count(quantifier.group(1));
      if (quantifier.group(2) == null) most = least;
      else if (!quantifier.group(3).isEmpty()) most = count(quantifier.group(3));
    }
    if (least > most) throw invalid("numbers out of order in {} quantifier");
    return new RegexNode.Repeat(atom, least, most, !take("?"), firstGroup, nextGroup);
  }

  private static int count(String digits) {
    return (int) Double.parseDouble(digits);
  }

  private static RegexNode boundary(boolean isWanted) {
    return (search, at, rest) ->
        (search.has(at - 1, WORD) != search.has(at, WORD)) == isWanted && rest.test(at);
  }

  private RegexNode atom(int step) {
    if (take(QUANTIFIER) != null) throw invalid("nothing to repeat");
    if (take("(?=")) return new RegexNode.Lookaround(enclosed(1), true);
    if (take("(?!")) return new RegexNode.Lookaround(enclosed(1), false);
    if (take("(?:")) return enclosed(step);
    if (take("(")) {
      if (sees("?") && take(GROUP_NAME) == null) throw invalid("invalid group");
      int number = nextGroup++;
      return new RegexNode.Group(enclosed(step), number);
    }
    if (take(".")) return new RegexNode.Unit(IN_LINE, step);
    if (take("[")) return new RegexNode.Unit(unitClass(), step);
    int number = reference();
    if (number > 0) return new RegexNode.BackReference(number, step);
    return new RegexNode.Unit(units(CONTROL), step);
  }

  private RegexNode enclosed(int step) {
    RegexNode body = choice(step);
    if (!take(")")) throw invalid("unterminated group");
    return body;
  }

  /** The group that a back reference here names, or 0. */
  private int reference() {
    if (sees("\\k") && hasNames()) {
      Matcher named = take(NAMED_REFERENCE);
      int index = named == null ? -1 : names.indexOf(named.group(1));
      if (index < 0) throw invalid("invalid named reference");
      return index + 1;
    }
    Matcher numbered = take(NUMBERED_REFERENCE);
    if (numbered == null) return 0;
    if (count(numbered.group(1)) <= names.size()) return count(numbered.group(1));
    position = numbered.start();
    return 0;
  }

  private boolean hasNames() {
    return names.stream().anyMatch(Objects::nonNull);
  }

  private IntPredicate unitClass() {
    boolean isNegated = take("^");
    IntPredicate members = unit -> false;
    while (!take("]")) {
      IntPredicate first = units(CLASS_CONTROL);
      members = members.or(!sees("-]") && take("-") ? range(first, units(CLASS_CONTROL)) : first);
    }
    return isNegated ? members.negate() : members;
  }

  private IntPredicate range(IntPredicate first, IntPredicate last) {
    if (!(first instanceof Literal from && last instanceof Literal to)) {
      return first.or(new Literal('-')).or(last);
    }
    if (from.unit > to.unit) throw invalid("range out of order in character class");
    return unit -> unit >= from.unit && unit <= to.unit;
  }

  /** A plain unit or an escape. */
  private IntPredicate units(Pattern control) {
    if (!take("\\")) return new Literal(next());
    Matcher found;
    if ((found = take(HEX)) != null) return literal(found.group().substring(1), 16);
    if ((found = take(OCTAL)) != null) return literal(found.group(), 8);
    if ((found = take(control)) != null) return new Literal(found.group().charAt(1) % 32);
    if (sees("c")) return new Literal('\\');
    if (sees("k") && hasNames()) throw invalid("invalid escape");
    char letter = next();
    int simple = "btnvfr".indexOf(letter);
    return switch (letter) {
      case 'd' -> DIGIT;
      case 'D' -> DIGIT.negate();
      case 'w' -> WORD;
      case 'W' -> WORD.negate();
      case 's' -> SPACE;
      case 'S' -> SPACE.negate();
      default -> new Literal(simple < 0 ? letter : '\b' + simple);
    };
  }

  private static Literal literal(String digits, int radix) {
    return new Literal(Integer.parseInt(digits, radix));
  }

  private char next() {
    if (position == source.length()) throw invalid("it ends too soon");
    return source.charAt(position++);
  }

  private boolean sees(String text) {
    return source.startsWith(text, position);
  }

  private boolean take(String text) {
    if (!sees(text)) return false;
    position += text.length();
    return true;
  }

  private Matcher take(Pattern token) {
    Matcher found = token.matcher(source).region(position, source.length());
    if (!found.lookingAt()) return null;
    position = found.end();
    return found;
  }

  private BallError invalid(String reason) {
    return new BallError.FormatException("Invalid regular expression /" + source + "/: " + reason);
  }

  private record Literal(int unit) implements IntPredicate {
    @Override
    public boolean test(int other) {
      return other == unit;
    }
  }
}
