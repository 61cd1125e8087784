package org.regimen.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.osgi.framework.Constants;
import org.regimen.data.InputException;
import org.regimen.data.file.Checksum;

/** A plug-in's jar, with the symbolic name and version from its manifest, and its checksum. */
record PluginJar(Path file, String id, String version, String sha256) {
  private static final Pattern ID = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");
  private static final int DIGITS = 12;
  private static final String BUILD_REMEDY =
      "Use the jar that 'mvn package' leaves in the target folder of a plug-in's project.";

  /** Reads the manifest, and runs none of the code. */
  static PluginJar read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file.toString(),
          Files.exists(file) ? "This is not a file." : "The file does not exist.",
          BUILD_REMEDY);
    }
    try (JarFile jar = new JarFile(file.toFile())) {
      Manifest manifest = jar.getManifest();
      Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
      String id = header(headers, Constants.BUNDLE_SYMBOLICNAME, "");
      if (!ID.matcher(id).matches()) {
        throw new InputException(
            file.toString(),
            "This jar is not a plug-in: its manifest has no valid Bundle-SymbolicName.",
            BUILD_REMEDY);
      }
      return new PluginJar(
          file, id, header(headers, Constants.BUNDLE_VERSION, "0.0.0"), Checksum.of(file).sha256());
    } catch (IOException e) {
      throw new InputException(
          file.toString(),
          "The file cannot be read as a jar (" + e.getMessage() + ").",
          BUILD_REMEDY);
    }
  }

  private static String header(Attributes headers, String name, String otherwise) {
    return Objects.requireNonNullElse(headers.getValue(name), otherwise)
        .replaceFirst(";.*", "")
        .strip();
  }

  /**
   * Returns the jar's name in the folder of plug-ins. The name includes the checksum, so an update
   * never overwrites a file that another process is reading.
   */
  String installedName() {
    return id + "-" + sha256.substring(0, DIGITS) + ".jar";
  }

  /** Returns the version and a short checksum, which tell two builds apart in a run's record. */
  String versionWithChecksum() {
    return version + " (sha256 " + sha256.substring(0, DIGITS) + ")";
  }

  InputException fault(String what, String remedy) {
    return new InputException("plug-in " + id, what, remedy);
  }
}
