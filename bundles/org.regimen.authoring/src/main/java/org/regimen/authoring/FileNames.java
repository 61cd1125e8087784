package org.regimen.authoring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The names of the user's files. */
public final class FileNames {
  private FileNames() {}

  /**
   * The one name of a file, however it was reached, even if it does not exist yet. Links are
   * followed, since ".." leads out of where a link points.
   */
  public static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException notYetThere) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
  }

  /**
   * The first path that nothing has: the one with no suffix, or else with the mark and 2, 3 and so
   * on.
   */
  public static Path free(String mark, Function<String, Path> withSuffix) {
    return IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> withSuffix.apply(k == 1 ? "" : mark + k))
        .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .orElseThrow();
  }
}
