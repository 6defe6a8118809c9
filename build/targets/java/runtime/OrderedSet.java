package ball.runtime;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;

/** A set in insertion order that finds elements as {@link OrderedMap} finds keys. */
final class OrderedSet<T> extends AbstractSet<T> {
  private final Map<T, Boolean> members = new OrderedMap<>();

  @Override
  public boolean add(T element) {
    return members.put(element, true) == null;
  }

  @Override
  public boolean remove(Object element) {
    return members.remove(element) != null;
  }

  @Override
  public boolean contains(Object element) {
    return members.containsKey(element);
  }

  @Override
  public Iterator<T> iterator() {
    return members.keySet().iterator();
  }

  @Override
  public int size() {
    return members.size();
  }
}
