package ball.runtime;

import static ball.runtime.Containers.copyOf;
import static ball.runtime.Errors.checkRange;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Lists and maps beyond indexing. Walks go by position, since a callback may change the list. */
public final class CollectionsOps {
  private CollectionsOps() {}

  public static Object listFirst(List<?> list) {
    return nonEmpty(list).get(0);
  }

  public static Object listLast(List<?> list) {
    return nonEmpty(list).get(list.size() - 1);
  }

  public static Object listSingle(List<?> list) {
    if (list.size() > 1) throw new BallError.StateError("Too many elements");
    return listFirst(list);
  }

  private static List<?> nonEmpty(List<?> list) {
    if (list.isEmpty()) throw new BallError.StateError("No element");
    return list;
  }

  public static void listInsert(List<?> list, long index, Object element) {
    Values.asList(list).add(checkRange(index, 0, list.size()), element);
  }

  public static Object listRemoveAt(List<?> list, long index) {
    return list.remove(checkRange(index, 0, list.size() - 1));
  }

  public static Object listRemoveLast(List<?> list) {
    if (list.isEmpty()) throw new BallError.RangeError("the list is empty");
    return list.remove(list.size() - 1);
  }

  public static void listAddAll(List<?> list, List<?> others) {
    Values.asList(list).addAll(others);
  }

  public static long listIndexOf(List<?> list, Object wanted) {
    for (int index = 0; index < list.size(); index++) {
      if (Operators.areEqual(list.get(index), wanted)) return index;
    }
    return -1;
  }

  public static <T> List<T> listSlice(List<?> list, long start, Object end) {
    int from = checkRange(start, 0, list.size());
    return copyOf(list.subList(from, Errors.checkEnd(end, from, list.size())));
  }

  public static <T> List<T> listReversed(List<?> list) {
    List<T> reversed = copyOf(list);
    Collections.reverse(reversed);
    return reversed;
  }

  public static String listJoin(List<?> list, String separator) {
    StringJoiner joiner = new StringJoiner(separator);
    for (int index = 0; index < list.size(); index++) joiner.add(Text.text(list.get(index)));
    return joiner.toString();
  }

  public static <T> List<T> listFilled(long count, Object element) {
    return copyOf(Collections.nCopies(checkRange(count, 0, Integer.MAX_VALUE), element));
  }

  public static <T> List<T> listMap(List<?> list, Object transform) {
    Closure function = Closures.callable(transform);
    List<T> results = Containers.listOf();
    for (int index = 0, size = list.size(); index < Math.min(size, list.size()); index++) {
      Containers.listAdd(results, function.apply(list.get(index)));
    }
    return results;
  }

  public static <T> List<T> listFilter(List<?> list, Object accepts) {
    Closure predicate = Closures.callable(accepts);
    List<T> kept = Containers.listOf();
    for (int index = 0, size = list.size(); index < Math.min(size, list.size()); index++) {
      Object element = list.get(index);
      if (predicate.test(element)) Containers.listAdd(kept, element);
    }
    return kept;
  }

  public static long listIndexWhere(List<?> list, Object accepts) {
    Closure predicate = Closures.callable(accepts);
    for (int index = 0; index < list.size(); index++) {
      if (predicate.test(list.get(index))) return index;
    }
    return -1;
  }

  /** A merge sort, because Java's own sort may throw when the order is inconsistent. */
  public static void listSort(List<?> list, Object order) {
    Object[] sorted = list.toArray();
    sort(sorted.clone(), sorted, 0, sorted.length, Closures.callable(order));
    for (int index = 0; index < sorted.length; index++) {
      Containers.listSet(list, index, sorted[index]);
    }
  }

  /** Sorts a range into {@code target}. Both arrays start with the same elements there. */
  private static void sort(Object[] source, Object[] target, int start, int end, Closure order) {
    if (end - start < 2) return;
    int middle = (start + end) >>> 1;
    sort(target, source, start, middle, order);
    sort(target, source, middle, end, order);
    for (int index = start, left = start, right = middle; index < end; index++) {
      boolean takesRight =
          left == middle
              || (right < end && Values.asDouble(order.apply(source[left], source[right])) > 0);
      target[index] = source[takesRight ? right++ : left++];
    }
  }

  public static Object mapRemove(Map<?, ?> map, Object key) {
    return map.remove(key);
  }

  public static <T> List<T> mapKeys(Map<?, ?> map) {
    return copyOf(map.keySet());
  }

  public static <T> List<T> mapValues(Map<?, ?> map) {
    return copyOf(map.values());
  }
}
