package ball.runtime;

import static ball.runtime.Errors.checkRange;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Making and indexing lists, maps and sets. Ball does not check what a collection holds, so these
 * take any element type and give whichever the caller expects.
 */
@SuppressWarnings("unchecked")
public final class Containers {
  private Containers() {}

  public static <T> List<T> listOf(Object... elements) {
    List<T> list = elements.length == 0 ? new ArrayList<>() : new ArrayList<>(elements.length);
    for (Object element : elements) list.add((T) element);
    return list;
  }

  /** The elements of a literal that is too large for one method. */
  public static Object[] inPieces(Closure.Of0... pieces) {
    List<Object> elements = new ArrayList<>();
    for (Closure piece : pieces) elements.addAll((List<?>) piece.get());
    return elements.toArray();
  }

  static <T> List<T> copyOf(Collection<?> elements) {
    return (List<T>) new ArrayList<Object>(elements);
  }

  public static long listLength(List<?> list) {
    return list.size();
  }

  public static Object listGet(List<?> list, long index) {
    return list.get(checkRange(index, 0, list.size() - 1));
  }

  public static void listSet(List<?> list, long index, Object element) {
    ((List<Object>) list).set(checkRange(index, 0, list.size() - 1), element);
  }

  public static void listAdd(List<?> list, Object element) {
    ((List<Object>) list).add(element);
  }

  public static <T> List<T> elements(Object value) {
    if (value instanceof List) return (List<T>) value;
    if (value instanceof Set<?> set) return copyOf(set);
    List<Object> list = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> each : map.entrySet()) list.add(entry(each.getKey(), each.getValue()));
    } else if (value instanceof String string) {
      for (char unit : string.toCharArray()) list.add(String.valueOf(unit));
    } else {
      throw Values.mismatch(value, "List");
    }
    return (List<T>) list;
  }

  /** A map of keys and values, given in turn. */
  public static <K, V> Map<K, V> mapOf(Object... keysAndValues) {
    Map<K, V> map = new OrderedMap<>();
    for (int index = 0; index < keysAndValues.length; index += 2) {
      map.put((K) keysAndValues[index], (V) keysAndValues[index + 1]);
    }
    return map;
  }

  public static long mapLength(Map<?, ?> map) {
    return map.size();
  }

  public static Object mapGet(Map<?, ?> map, Object key) {
    return map.get(key);
  }

  public static void mapSet(Map<?, ?> map, Object key, Object value) {
    ((Map<Object, Object>) map).put(key, value);
  }

  public static <T> Set<T> setOf(List<?> elements) {
    Set<T> set = new OrderedSet<>();
    set.addAll((List<T>) elements);
    return set;
  }

  public static long setLength(Set<?> set) {
    return set.size();
  }

  public static boolean setAdd(Set<?> set, Object element) {
    return ((Set<Object>) set).add(element);
  }

  public static Map.Entry<Object, Object> entry(Object key, Object value) {
    return new AbstractMap.SimpleImmutableEntry<>(key, value);
  }

  public static <K, V> Map<K, V> recordParts(BallRecord record) {
    return (Map<K, V>) record.parts();
  }

  public static Object member(Object value, String name) {
    Object parts = value instanceof BallRecord record ? record.parts() : value;
    if (parts instanceof Map<?, ?> map && map.containsKey(name)) return map.get(name);
    throw new BallError.NoSuchMethodError(Values.typeName(value) + " has no member '" + name + "'");
  }

  /** The low 8 bits of each int. */
  static byte[] bytesOf(List<?> ints) {
    byte[] bytes = new byte[ints.size()];
    int index = 0;
    for (Object each : ints) bytes[index++] = (byte) Values.asInt(each);
    return bytes;
  }

  static List<Long> intsOf(byte[] bytes) {
    List<Long> ints = new ArrayList<>(bytes.length);
    for (byte each : bytes) ints.add(Byte.toUnsignedLong(each));
    return ints;
  }
}
