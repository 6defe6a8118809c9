package ball.runtime;

import java.time.Instant;

/** The time of day, and waiting. */
public final class Clock {
  private Clock() {}

  public static long nowMicroseconds() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
  }

  public static void sleep(long milliseconds) {
    try {
      Thread.sleep(Math.max(0, milliseconds));
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    }
  }
}
