package org.regimen.plugins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** Lists a jar's contents without its build time, so two builds of one source give one list. */
final class JarContents {
  private static final Set<String> BUILD_HEADERS = Set.of("Bnd-LastModified", "Created-By");

  private JarContents() {}

  /** The manifest's headers, and each other entry's name, size and CRC, sorted. */
  static List<String> of(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Manifest manifest = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new);
      Stream<String> headers =
          manifest.getMainAttributes().entrySet().stream()
              .filter(header -> !BUILD_HEADERS.contains(header.getKey().toString()))
              .map(header -> header.getKey() + ": " + header.getValue())
              // A snapshot's version ends in the time of its build.
              .map(header -> header.replaceFirst("^(Bundle-Version: .*)\\.\\d{12,}$", "$1"));
      Stream<String> entries =
          jar.stream()
              .filter(entry -> !entry.getName().equals(JarFile.MANIFEST_NAME))
              .map(JarContents::describe);
      return Stream.concat(headers, entries).sorted().toList();
    }
  }

  private static String describe(ZipEntry entry) {
    return entry.getName() + " " + entry.getSize() + " " + entry.getCrc();
  }
}
