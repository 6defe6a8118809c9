package ball.runtime;

import java.util.Map;

/** A record. Its positional parts are called {@code $1}, {@code $2} and so on. */
@PrintedName("Record")
public final class BallRecord {
  private final Map<String, Object> parts;

  public BallRecord(Map<?, ?> parts) {
    this.parts = Values.cast(parts);
  }

  public Map<String, Object> parts() {
    return parts;
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof BallRecord that && parts.keySet().equals(that.parts.keySet()))) {
      return false;
    }
    for (String name : parts.keySet()) {
      if (!Operators.areEqual(parts.get(name), that.parts.get(name))) return false;
    }
    return true;
  }

  @Override
  public int hashCode() {
    int sum = 0;
    for (Map.Entry<String, Object> part : parts.entrySet()) {
      // Each name has a factor of its own, so that (1, 2) and (2, 1) differ.
      int factor = part.getKey().hashCode() * 0x9e3779b9 | 1;
      sum += factor * Long.hashCode(Operators.hash(part.getValue()));
    }
    return sum;
  }

  @Override
  public String toString() {
    return Text.enclose(this, "(", parts.entrySet(), BallRecord::partText, ")");
  }

  private static String partText(Map.Entry<String, Object> part) {
    return part.getKey().matches("\\$\\d+") ? Text.text(part.getValue()) : Text.pair(part);
  }
}
