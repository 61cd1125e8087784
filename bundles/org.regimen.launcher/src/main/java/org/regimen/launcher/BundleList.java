package org.regimen.launcher;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the list of installed bundles from the bundles.info file that p2 writes.
 *
 * <p>A line of its file is: name, version, location, start level, and whether to start it.
 */
final class BundleList {
  static final String FILE = "org.eclipse.equinox.simpleconfigurator/bundles.info";
  private static final String FRAMEWORK = "org.eclipse.osgi";

  private @Nullable Path framework;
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
        if (parts[0].equals(FRAMEWORK)) {
          framework = file;
        } else {
          autoStartByFile.put(file, Boolean.parseBoolean(parts[4].trim()));
        }
      }
    }
  }

  Path framework() throws IOException {
    if (framework == null) {
      throw new NoSuchFileException(FRAMEWORK);
    }
    return framework;
  }

  /** The file of each bundle but the framework, and whether it is to be started. */
  Map<Path, Boolean> autoStartFlags() {
    return Collections.unmodifiableMap(autoStartByFile);
  }
}
