import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs many programs in one JVM. It is no part of any package. */
public final class Batch {
  private Batch() {}

  /**
   * Takes the folder of classes, a folder for results, and main classes. Leaves the stdout, stderr
   * and status of each program in a file named after its main class.
   */
  public static void main(String[] arguments) throws Exception {
    URL[] classes = {Path.of(arguments[0]).toUri().toURL()};
    Files.createDirectories(Path.of(arguments[1]));
    PrintStream ownErrors = System.err;
    for (int index = 2; index < arguments.length; index++) {
      String stem = Path.of(arguments[1], arguments[index]).toString();
      int status = 0;
      // With a loader of its own, a program shares no state of the runtime with another.
      try (var loader = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader());
          var stdout = new PrintStream(stem + ".stdout");
          var stderr = new PrintStream(stem + ".stderr")) {
        System.setOut(stdout);
        System.setErr(stderr);
        Class<?> main = loader.loadClass(arguments[index]);
        main.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
      } catch (InvocationTargetException reported) {
        status = 1;
      } finally {
        System.setErr(ownErrors);
        Thread.currentThread().setUncaughtExceptionHandler(null);
      }
      Files.writeString(Path.of(stem + ".status"), Integer.toString(status));
    }
  }
}
