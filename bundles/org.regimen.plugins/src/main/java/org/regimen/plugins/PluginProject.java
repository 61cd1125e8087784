package org.regimen.plugins;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import org.regimen.data.InputException;

/** Writes the Maven project of a new plug-in. */
public final class PluginProject {
  private static final String PACKAGE = "java/org/example/estimator/";

  /** Each template, and where it goes. */
  private static final Map<String, String> FILES =
      Map.of(
          "pom.xml", "pom.xml",
          "README.md", "README.md",
          "gitignore", ".gitignore",
          "conformance.yaml", "src/main/resources/conformance/@id@.yaml",
          "StandardisedRisk.java", "src/main/" + PACKAGE + "StandardisedRisk.java",
          "Standardisation.java", "src/main/" + PACKAGE + "Standardisation.java",
          "StandardisedRiskTest.java", "src/test/" + PACKAGE + "StandardisedRiskTest.java");

  private PluginProject() {}

  /**
   * Writes a project into a folder that is new or empty.
   *
   * @param id of the estimator and of the plug-in
   * @param sdk the folder that holds regimen-api.jar
   * @throws InputException if the id is malformed, or the folder is in use or cannot be written
   */
  public static void write(Path folder, String id, Path sdk) {
    if (!DeclarationChecks.ID.matcher(id).matches()) {
      throw new InputException(
          "--id",
          "'" + id + "' cannot be an id.",
          "Write a letter and then letters, digits, hyphens or dots, such as my-method.");
    }
    if (Files.exists(folder) && !Arrays.equals(folder.toFile().list(), new String[0])) {
      throw new InputException(
          folder.toString(), "This exists, and is not an empty folder.", "Name a new folder.");
    }
    String sdkInXml = sdk.toAbsolutePath().toString().replace("&", "&amp;").replace("<", "&lt;");
    try {
      for (Map.Entry<String, String> file : FILES.entrySet()) {
        Path target = folder.resolve(file.getValue().replace("@id@", id)).toAbsolutePath();
        Files.createDirectories(requireNonNull(target.getParent()));
        Files.writeString(
            target,
            template(file.getKey()).replace("@id@", id).replace("@sdk@", sdkInXml),
            StandardOpenOption.CREATE_NEW);
      }
    } catch (IOException e) {
      throw new InputException(
          folder.toString(),
          "The project cannot be written (" + e.getMessage() + ").",
          "Name a folder that you may write to.");
    }
  }

  private static String template(String name) throws IOException {
    try (InputStream in = PluginProject.class.getResourceAsStream("/template/" + name)) {
      return new String(requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
