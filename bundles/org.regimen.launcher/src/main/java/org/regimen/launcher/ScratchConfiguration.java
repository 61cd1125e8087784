package org.regimen.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Creates the temporary folder in which Equinox keeps its state for one process. Nothing is written
 * to the installation, so concurrent runs, such as those on a cluster, cannot disturb each other.
 */
final class ScratchConfiguration {
  private static final List<String> FILES = List.of("config.ini", BundleList.FILE);

  private ScratchConfiguration() {}

  /** An empty folder, which lasts until the process ends. */
  static Path empty() throws IOException {
    Path scratch = temporaryFolder();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> deleteTreeOnExit(scratch.toFile())));
    return scratch;
  }

  /** Returns a temporary folder that holds a copy of an installed configuration. */
  static Path copyOf(Path source) throws IOException {
    Path scratch = empty();
    for (String file : FILES) {
      Path copy = scratch.resolve(file);
      Files.createDirectories(copy.getParent());
      Files.write(copy, Files.readAllBytes(source.resolve(file)));
    }
    return scratch;
  }

  private static Path temporaryFolder() throws IOException {
    String chosen = System.getenv("TMPDIR");
    boolean usable =
        chosen != null
            && !chosen.isEmpty()
            && Files.isDirectory(Path.of(chosen))
            && Files.isWritable(Path.of(chosen));
    if (usable) {
      System.setProperty("java.io.tmpdir", chosen);
    }
    return Files.createTempDirectory(
        Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath(), "regimen-");
  }

  /**
   * Marks a folder and its contents for deletion on exit. Java deletes marked files after all
   * shutdown hooks have ended, in reverse order of marking, so a folder goes after its contents.
   */
  private static void deleteTreeOnExit(File file) {
    // Equinox marked its .instance files earlier, so they would be deleted after their folders,
    // which would then be left behind. They are deleted now instead.
    if (!(file.getName().endsWith(".instance") && file.delete())) {
      file.deleteOnExit();
    }
    for (File inner : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      deleteTreeOnExit(inner);
    }
  }
}
