package ball.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs a program's entry function. */
public final class Launcher {
  private static final long STACK_BYTES = 64L << 20;
  private static final int MOST_FRAMES = 40;

  private Launcher() {}

  /**
   * Runs {@code entry} on a deep stack. Each of {@code frames} is a class and method as on Java's
   * stack, a space, and the function's name in Ball.
   */
  public static void launch(Runnable entry, String[] arguments, String... frames) {
    Invocation.isProgram = true;
    Invocation.arguments = List.of(arguments);
    Throwable[] failure = {null};
    Thread thread = new Thread(null, entry, "ball", STACK_BYTES);
    thread.setUncaughtExceptionHandler((ended, cause) -> failure[0] = cause);
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException interruption) {
      failure[0] = interruption;
    }
    if (failure[0] == null) return;
    String home = entry.getClass().getPackageName();
    System.err.writeBytes(Text.utf8(report(failure[0], home, frames)));
    System.err.flush();
    // An exception that leaves `main` gives the status 1, without ending a JVM that others share.
    Thread.currentThread().setUncaughtExceptionHandler((ended, reported) -> {});
    throw new IllegalStateException("the program failed", failure[0]);
  }

  private static String report(Throwable failure, String home, String[] frames) {
    Map<String, String> names = new HashMap<>();
    for (String frame : frames) {
      String[] parts = frame.split(" ", 2);
      names.put(parts[0], parts[1]);
    }
    StringBuilder report = new StringBuilder("Unhandled exception:\n");
    report.append(Text.text(Errors.caught(failure))).append('\n');
    int shown = 0;
    for (StackTraceElement frame : failure.getStackTrace()) {
      String owner = frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1);
      boolean isOwn = frame.getClassName().equals(home + "." + owner);
      String name = isOwn ? names.get(owner + "." + frame.getMethodName()) : null;
      if (name != null && shown++ < MOST_FRAMES) report.append("  at ").append(name).append('\n');
    }
    return report.toString();
  }
}
