package org.regimen.authoring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Makes paths canonical, and finds unused names for new files. */
public final class FileNames {
  private FileNames() {}

  /**
   * The canonical path of a file, which need not exist yet. Symbolic links are resolved first,
   * because ".." after a link means the parent of the link's target.
   */
  public static Path canonical(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException notYetThere) {
      Path parent = absolute.getParent();
      return parent == null
          ? absolute
          : canonical(parent).resolve(absolute.getFileName()).normalize();
    }
  }

  /**
   * The first path that does not exist. The suffixes tried are the empty one, and then {@code mark}
   * followed by 2, 3 and so on.
   */
  public static Path firstUnused(String mark, Function<String, Path> withSuffix) {
    return IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> withSuffix.apply(k == 1 ? "" : mark + k))
        .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .orElseThrow();
  }
}
