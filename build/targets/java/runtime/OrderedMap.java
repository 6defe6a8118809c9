package ball.runtime;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** A map in insertion order that finds keys as Ball does: 1 is 1.0, and a list only itself. */
final class OrderedMap<K, V> extends AbstractMap<K, V> {
  private final Map<Object, Entry<K, V>> entries = new LinkedHashMap<>();

  /** A value whose equality in Java is the key's equality in Ball. */
  private static Object comparable(Object key) {
    if (key instanceof String || key instanceof Long) return key;
    if (Values.isInt(key) || Operators.isWhole(key)) return ((Number) key).longValue();
    return Operators.isContainer(key) ? new Identity(key) : key;
  }

  @Override
  public V get(Object key) {
    Entry<K, V> entry = entries.get(comparable(key));
    return entry == null ? null : entry.getValue();
  }

  @Override
  public boolean containsKey(Object key) {
    return entries.containsKey(comparable(key));
  }

  @Override
  public V put(K key, V value) {
    Entry<K, V> entry = entries.putIfAbsent(comparable(key), new SimpleEntry<>(key, value));
    return entry == null ? null : entry.setValue(value);
  }

  @Override
  public V remove(Object key) {
    Entry<K, V> entry = entries.remove(comparable(key));
    return entry == null ? null : entry.getValue();
  }

  @Override
  public int size() {
    return entries.size();
  }

  @Override
  public void clear() {
    entries.clear();
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<K, V>> iterator() {
        return entries.values().iterator();
      }

      @Override
      public int size() {
        return entries.size();
      }
    };
  }

  private record Identity(Object value) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Identity identity && identity.value == value;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(value);
    }
  }
}
