package ball.runtime;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The process: its input, environment, arguments and end. */
public final class SystemOps {
  private SystemOps() {}

  /** Reads no further than the line, so that other code can share the input. */
  public static String readLine() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      for (int next; (next = System.in.read()) >= 0 && next != '\n'; ) bytes.write(next);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    String line = bytes.toString(StandardCharsets.UTF_8);
    return line.endsWith("\r") ? line.substring(0, line.length() - 1) : line;
  }

  public static String environmentVariable(String name) {
    String value = name.indexOf(0) < 0 ? System.getenv(name) : null;
    return value == null ? "" : value;
  }

  public static List<String> programArguments() {
    return Containers.copyOf(Invocation.arguments);
  }

  public static void exit(long status) {
    System.exit((int) status & 0xff);
  }
}
