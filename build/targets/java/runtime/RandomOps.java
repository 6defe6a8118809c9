package ball.runtime;

import java.util.concurrent.ThreadLocalRandom;

/** Random numbers, not for secrets. */
public final class RandomOps {
  private RandomOps() {}

  public static long randomInt(long least, long most) {
    if (least > most) throw new BallError.RangeError(least + " is above " + most);
    ThreadLocalRandom random = ThreadLocalRandom.current();
    if (most < Long.MAX_VALUE) return random.nextLong(least, most + 1);
    return least > Long.MIN_VALUE ? random.nextLong(least - 1, most) + 1 : random.nextLong();
  }

  public static double randomDouble() {
    return ThreadLocalRandom.current().nextDouble();
  }
}
