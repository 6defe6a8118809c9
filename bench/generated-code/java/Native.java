import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The programs of ../programs.ts, written directly in Java: java Native NAME SIZE */
public final class Native {
  private static final Pattern SEPARATOR = Pattern.compile(", ", Pattern.LITERAL);

  private Native() {}

  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[1]);
    System.out.println(
        switch (arguments[0]) {
          case "recursion" -> recursion(size);
          case "integers" -> integers(size);
          case "floats" -> floats(size);
          case "strings" -> strings(size);
          case "maps" -> maps(size);
          default -> throw new IllegalArgumentException(arguments[0]);
        });
  }

  private static long recursion(int size) {
    long total = 0;
    for (int i = 0; i < size; i++) total += fibonacci(24 + i % 3);
    return total;
  }

  private static long fibonacci(int n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
  }

  private static long integers(int size) {
    long hash = 0;
    for (int i = 0; i < size; i++) hash = (hash * 31 + steps(i % 100_000)) % 1_000_000_007;
    return hash;
  }

  private static int steps(long start) {
    int taken = 0;
    for (long n = start; n > 1; taken++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    return taken;
  }

  private static long floats(int size) {
    long total = 0;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        total += escape(3.0 * column / size - 2, 2.0 * row / size - 1);
      }
    }
    return total;
  }

  private static int escape(double a, double b) {
    double x = 0;
    double y = 0;
    int n = 0;
    for (; n < 200 && x * x + y * y <= 4; n++) {
      double next = x * x - y * y + a;
      y = 2 * x * y + b;
      x = next;
    }
    return n;
  }

  private static long strings(int size) {
    long total = 0;
    for (int i = 0; i < size; i++) {
      String text = line(i).toUpperCase(Locale.ROOT);
      total += SEPARATOR.split(text, -1).length + text.charAt(i % 100);
    }
    return total;
  }

  private static String line(int seed) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 100; i++) {
      text.append("item ").append(i).append(": ").append(seed + i).append(", ");
    }
    return text.toString();
  }

  private static long maps(int size) {
    Map<Long, Account> accounts = new LinkedHashMap<>();
    for (long i = 0; i < size; i++) {
      accounts.computeIfAbsent(i * 31 % 50_021, key -> new Account()).deposit(i % 100);
    }
    long total = 0;
    for (Account account : accounts.values()) total += account.balance * account.deposits;
    return total;
  }

  private static final class Account {
    long balance;
    long deposits;

    void deposit(long amount) {
      balance += amount;
      deposits++;
    }
  }
}
