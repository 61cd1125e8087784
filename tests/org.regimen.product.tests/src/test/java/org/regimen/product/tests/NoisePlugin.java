package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;

/**
 * The estimator {@code noise}, in two bundles. Its point estimate is 0, and its replicates come
 * from a library, whose code the test supplies.
 */
final class NoisePlugin {
  private static final String LIBRARY =
      """
      package library;
      public class Noise {
        static int calls;
        public static double scale() { %s }
      }
      """;
  private static final String METHOD =
      """
      package example;
      import org.regimen.api.*;
      public class Noisy implements Estimator {
        public String id() { return "noise"; }
        public String description() { return "Noise."; }
        public String citation() { return "None."; }
        public java.util.List<Option<?>> options() { return java.util.List.of(); }
        public Prepared prepare(Analysis analysis) {
          return sample -> {
            Result.Builder result = new Result.Builder();
            double value = sample.isOriginal() ? 0 : library.Noise.scale() * sample.count(0);
            result.add(Estimate.of(Key.of(Estimand.MEAN, "natural"), value));
            return result.build();
          };
        }
      }
      """;
  private static final String COMPONENT =
      """
      <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="example.Noisy">
        <implementation class="example.Noisy"/>
        <service><provide interface="org.regimen.api.Estimator"/></service>
      </scr:component>
      """;

  private final Path folder;

  /**
   * Installs both bundles for runs in a folder. It also writes d.csv there, and the study s.yaml,
   * which has this estimator and a Cox model.
   */
  NoisePlugin(Path folder, String scale) throws IOException {
    this.folder = folder;
    rebuildLibrary(scale);
    compile("Noisy", METHOD);
    Files.writeString(folder.resolve("noisy.xml"), COMPONENT);
    install(
        "noisy",
        "Import-Package: org.regimen.api,library\nService-Component: noisy.xml",
        "example/Noisy.class",
        "noisy.xml");
    Files.writeString(
        folder.resolve("d.csv"),
        IntStream.rangeClosed(1, 60)
            .mapToObj(id -> id + "," + id + "," + id % 2 + "," + Math.min(1, id % 3) + "\n")
            .collect(Collectors.joining("", "id,t,a,y\n", "")));
    Files.writeString(
        folder.resolve("s.yaml"),
        """
        format: 1
        data: {file: d.csv, id: id, stop: t, treatment: a, outcome: y}
        bootstrap: {replicates: 20}
        analyses:
          noise: {estimator: noise}
          cox: {estimator: msm-cox, weights: none, model: a}
        """);
  }

  Path installed() throws IOException {
    return Files.createDirectories(BuiltProduct.userFolder(folder).resolve("plugins"));
  }

  /** Replaces the library by one of the same version with these statements. */
  void rebuildLibrary(String scale) throws IOException {
    compile("Noise", LIBRARY.formatted(scale));
    install("library", "Export-Package: library", "library/Noise.class");
  }

  private void compile(String name, String source) throws IOException {
    String file = Files.writeString(folder.resolve(name + ".java"), source).toString();
    String path = folder + File.pathSeparator + BuiltProduct.bundle("org.regimen.api");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "--release", "17", "-cp", path, "-d", folder + "", file))
        .isZero();
  }

  private void install(String name, String headers, String... entries) throws IOException {
    byte[] manifest =
        ("Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-Version: 1.0.0\n"
                + "Bundle-SymbolicName: org.example.%s\n%s\n".formatted(name, headers))
            .getBytes(StandardCharsets.UTF_8);
    try (JarOutputStream jar =
        new JarOutputStream(
            Files.newOutputStream(installed().resolve(name + ".jar")),
            new Manifest(new ByteArrayInputStream(manifest)))) {
      for (String entry : entries) {
        jar.putNextEntry(new JarEntry(entry));
        Files.copy(folder.resolve(entry), jar);
      }
    }
  }
}
