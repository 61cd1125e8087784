package org.regimen.workbench.model;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.regimen.data.file.AtomicFile;
import org.regimen.plugins.PluginManager;

/** The studies that were opened last, kept in the user's folder with one path to a line. */
public final class RecentStudies {
  private static final int KEPT = 8;

  private RecentStudies() {}

  /** The recent studies that still exist, the latest first. */
  public static List<Path> list() {
    try {
      return Files.readAllLines(file()).stream()
          .map(Path::of)
          .filter(Files::isRegularFile)
          .toList();
    } catch (IOException | InvalidPathException none) {
      return List.of();
    }
  }

  static void add(Path study) {
    String lines =
        Stream.concat(Stream.of(study), list().stream())
            .distinct()
            .limit(KEPT)
            .map(path -> path + "\n")
            .collect(Collectors.joining());
    try {
      Files.createDirectories(PluginManager.home());
      AtomicFile.write(file(), out -> out.write(lines.getBytes(StandardCharsets.UTF_8)));
    } catch (IOException e) {
      ILog.of(RecentStudies.class).warn("The list of recent studies cannot be saved", e);
    }
  }

  private static Path file() {
    return PluginManager.home().resolve("recent.txt");
  }
}
