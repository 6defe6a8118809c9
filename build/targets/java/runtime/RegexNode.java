package ball.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** A part of a pattern. Inside a lookbehind it has the step -1, and matches from right to left. */
interface RegexNode {
  /** Whether this part matches at a position in some way whose end {@code rest} accepts. */
  boolean match(Search search, int at, IntPredicate rest);

  /** The subject, and the text of each group that has matched. */
  record Search(String subject, String[] captures) {
    boolean has(int index, IntPredicate units) {
      return index >= 0 && index < subject.length() && units.test(subject.charAt(index));
    }

    /** Gives false, after putting back the captures of a path that failed. */
    boolean restore(String[] saved) {
      System.arraycopy(saved, 0, captures, 0, saved.length);
      return false;
    }
  }

  /** One UTF-16 unit of a set. */
  record Unit(IntPredicate units, int step) implements RegexNode {
    boolean isAt(Search search, int at) {
      return search.has(step > 0 ? at : at - 1, units);
    }

    @Override
    public boolean match(Search search, int at, IntPredicate rest) {
      return isAt(search, at) && rest.test(at + step);
    }
  }

  record Sequence(RegexNode first, RegexNode second) implements RegexNode {
    @Override
    public boolean match(Search search, int at, IntPredicate rest) {
      return first.match(search, at, middle -> second.match(search, middle, rest));
    }
  }

  record Choice(List<RegexNode> options) implements RegexNode {
    @Override
    public boolean match(Search search, int at, IntPredicate rest) {
      for (RegexNode option : options) {
        if (option.match(search, at, rest)) return true;
      }
      return false;
    }
  }

  record Group(RegexNode body, int number) implements RegexNode {
    @Override
    public boolean match(Search search, int at, IntPredicate rest) {
      return body.match(
          search,
          at,
          end -> {
            String[] saved = search.captures.clone();
            search.captures[number] =
                search.subject.substring(Math.min(at, end), Math.max(at, end));
            return rest.test(end) || search.restore(saved);
          });
    }
  }

  /** A group that has not matched counts as empty. */
  record BackReference(int number, int step) implements RegexNode {
    @Override
    public boolean match(Search search, int at, IntPredicate rest) {
      String text = search.captures[number] == null ? "" : search.captures[number];
      int end = at + step * text.length();
      return search.subject.startsWith(text, Math.min(at, end)) && rest.test(end);
    }
  }

  record Lookaround(RegexNode body, boolean isWanted) implements RegexNode {
    @Override
    public boolean match(Search search, int at, IntPredicate rest) {
      String[] saved = search.captures.clone();
      boolean holds = body.match(search, at, end -> true) == isWanted;
      return (holds && rest.test(at)) || search.restore(saved);
    }
  }

  /** The groups from {@code firstGroup} up to {@code endGroup} start afresh in each pass. */
  record Repeat(RegexNode body, int least, int most, boolean isGreedy, int firstGroup, int endGroup)
      implements RegexNode {
    @Override
    public boolean match(Search search, int at, IntPredicate rest) {
      if (body instanceof Unit unit) return matchUnits(unit, search, at, rest);
      return matchAfter(0, search, at, rest);
    }

    /** Needs no stack, however long the run is. */
    private boolean matchUnits(Unit unit, Search search, int at, IntPredicate rest) {
      int count = 0;
      for (; ; count++) {
        int end = at + count * unit.step;
        if (!isGreedy && count >= least && rest.test(end)) return true;
        if (count == most || !unit.isAt(search, end)) break;
      }
      for (; isGreedy && count >= least; count--) {
        if (rest.test(at + count * unit.step)) return true;
      }
      return false;
    }

    private boolean matchAfter(int count, Search search, int at, IntPredicate rest) {
      boolean mayEnd = count >= least;
      if (count == most) return rest.test(at);
      if (mayEnd && !isGreedy && rest.test(at)) return true;
      String[] saved = search.captures.clone();
      Arrays.fill(search.captures, firstGroup, endGroup, null);
      IntPredicate again =
          end -> !(mayEnd && end == at) && matchAfter(count + 1, search, end, rest);
      if (body.match(search, at, again)) return true;
      search.restore(saved);
      return mayEnd && isGreedy && rest.test(at);
    }
  }
}
