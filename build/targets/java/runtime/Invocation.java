package ball.runtime;

import java.util.List;

/** What the launcher knows of this run. In a library it stays as it starts. */
final class Invocation {
  static boolean isProgram;
  static List<String> arguments = List.of();

  private Invocation() {}
}
