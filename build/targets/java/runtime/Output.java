package ball.runtime;

import java.io.PrintStream;

/** Writing lines as UTF-8, whatever the system's encoding and line end are. */
public final class Output {
  private static final int BROKEN_PIPE_STATUS = 141;

  private Output() {}

  public static void print(String line) {
    write(System.out, line);
  }

  public static void printError(String line) {
    write(System.err, line);
  }

  private static void write(PrintStream stream, String line) {
    stream.writeBytes(Text.utf8(line.concat("\n")));
    // This also flushes. A program whose reader has gone would otherwise write on for ever.
    if (stream.checkError() && Invocation.isProgram) System.exit(BROKEN_PIPE_STATUS);
  }
}
