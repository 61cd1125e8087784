package org.regimen.launcher;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Reads the list of installed bundles from the bundles.info file that p2 writes.
 *
 * <p>A line of its file is: name, version, location, start level, and whether to start it.
 */
final class BundleList {
  static final String FILE = "org.eclipse.equinox.simpleconfigurator/bundles.info";
  private static final String FRAMEWORK = "org.eclipse.osgi";

  private final Map<String, Path> filesByName = new HashMap<>();
  private final Map<Path, Boolean> autoStartByFile = new LinkedHashMap<>();

  BundleList(Path home, Path configuration) throws IOException {
    for (String line : Files.readAllLines(configuration.resolve(FILE))) {
      String[] parts = line.split(",", -1);
      if (!line.startsWith("#") && parts.length == 5) {
        Path file = Path.of(home.toUri().resolve(URI.create(parts[2])));
        // As for Eclipse's configurator, a bundle whose file was deleted is no longer installed.
        if (!Files.exists(file)) {
          continue;
        }
        filesByName.put(parts[0], file);
        if (!parts[0].equals(FRAMEWORK)) {
          autoStartByFile.put(file, Boolean.parseBoolean(parts[4].trim()));
        }
      }
    }
  }

  Path framework() throws IOException {
    return file(FRAMEWORK);
  }

  Path file(String name) throws IOException {
    Path file = filesByName.get(name);
    if (file == null) {
      throw new NoSuchFileException(name);
    }
    return file;
  }

  /** The file of each bundle but the framework, and whether it is to be started. */
  Map<Path, Boolean> autoStartFlags() {
    return Collections.unmodifiableMap(autoStartByFile);
  }
}
