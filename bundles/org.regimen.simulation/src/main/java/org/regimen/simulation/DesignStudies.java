package org.regimen.simulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Reads the designs' studies, which are resources of this bundle. */
final class DesignStudies {
  private DesignStudies() {}

  static String read(String design) {
    try (InputStream in =
        requireNonNull(DesignStudies.class.getResourceAsStream(design + ".yaml"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
