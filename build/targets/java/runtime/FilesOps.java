package ball.runtime;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** Files and directories. */
public final class FilesOps {
  private FilesOps() {}

  private interface Action<T> {
    T run(Path path) throws IOException;
  }

  private static <T> T attempt(String path, Action<T> action) {
    try {
      // Java would take the empty path for the current directory.
      if (path.isEmpty()) throw new NoSuchFileException(path);
      return action.run(Path.of(path));
    } catch (IOException | InvalidPathException cause) {
      BallError error =
          new BallError.FileSystemException(
              cause.getClass().getSimpleName() + ": " + cause.getMessage());
      error.initCause(cause);
      throw error;
    }
  }

  public static String fileRead(String path) {
    return new String(attempt(path, Files::readAllBytes), StandardCharsets.UTF_8);
  }

  public static List<Long> fileReadBytes(String path) {
    return Containers.intsOf(attempt(path, Files::readAllBytes));
  }

  public static void fileWrite(String path, String content) {
    attempt(path, file -> Files.write(file, Text.utf8(content)));
  }

  public static void fileWriteBytes(String path, List<?> bytes) {
    attempt(path, file -> Files.write(file, Containers.bytesOf(bytes)));
  }

  public static void fileAppend(String path, String content) {
    byte[] bytes = Text.utf8(content);
    attempt(
        path,
        file -> Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
  }

  public static boolean fileExists(String path) {
    return new File(path).exists() && !directoryExists(path);
  }

  public static void fileDelete(String path) {
    attempt(
        path,
        file -> {
          if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileSystemException(path, null, "is a directory");
          }
          Files.delete(file);
          return null;
        });
  }

  public static List<String> directoryList(String path) {
    return attempt(
        path,
        directory -> {
          try (Stream<Path> entries = Files.list(directory)) {
            Stream<String> paths = entries.map(entry -> path + "/" + entry.getFileName());
            return Containers.copyOf(paths.sorted().toList());
          }
        });
  }

  public static void directoryCreate(String path) {
    if (!directoryExists(path)) attempt(path, Files::createDirectories);
  }

  public static boolean directoryExists(String path) {
    return new File(path).isDirectory();
  }
}
