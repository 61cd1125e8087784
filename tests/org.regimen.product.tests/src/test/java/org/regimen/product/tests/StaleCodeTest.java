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
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checkpoints belong to the code that made them, down to a library under a plug-in. */
class StaleCodeTest {
  private static final String LIBRARY =
      "package library; public class Noise { public static double scale() { return %d; } }";

  /** The library has no say in the point estimate, so that cannot give a change away. */
  private static final String METHOD =
      """
      package example;
      import org.regimen.api.*;
      public class Method implements Estimator {
        public String id() { return "noisy"; }
        public String description() { return "Noise."; }
        public String citation() { return "None."; }
        public java.util.List<Option<?>> options() { return java.util.List.of(); }
        public Prepared prepare(Analysis analysis) {
          return sample -> {
            Result.Builder result = new Result.Builder();
            double value = library.Noise.scale() * (sample.count(0) - 1);
            result.add(Estimate.of(Key.of(Estimand.MEAN, "natural"), value));
            return result.build();
          };
        }
      }
      """;

  @TempDir private Path folder;

  private Path plugins() throws IOException {
    return Files.createDirectories(Product.userFolder(folder).resolve("plugins"));
  }

  private void compile(String name, String source) throws IOException {
    String file = Files.writeString(folder.resolve(name + ".java"), source).toString();
    String path = folder + File.pathSeparator + Product.bundle("org.regimen.api");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "--release", "17", "-cp", path, "-d", folder + "", file))
        .isZero();
  }

  private void install(String name, String headers, String... entries) throws IOException {
    String manifest =
        "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-Version: 1.0.0\n"
            + "Bundle-SymbolicName: org.example.%s\n%s\n".formatted(name, headers);
    try (JarOutputStream jar =
        new JarOutputStream(
            Files.newOutputStream(plugins().resolve(name + ".jar")),
            new Manifest(new ByteArrayInputStream(manifest.getBytes(StandardCharsets.UTF_8))))) {
      for (String entry : entries) {
        jar.putNextEntry(new JarEntry(entry));
        Files.copy(folder.resolve(entry), jar);
      }
    }
  }

  private void installLibrary(int scale) throws IOException {
    compile("Noise", LIBRARY.formatted(scale));
    install("library", "Export-Package: library", "library/Noise.class");
  }

  private String run() throws Exception {
    Product.Exit exit = Product.run(folder, "", "run", "s.yaml", "--replicates=5", "--shard=1/1");
    assertThat(exit.status()).as(exit.output()).isZero();
    return exit.output();
  }

  @Test
  void aRebuiltLibraryOfTheSameVersionEndsReuseAndAnUnrelatedPluginDoesNot() throws Exception {
    installLibrary(1);
    compile("Method", METHOD);
    Files.writeString(
        folder.resolve("method.xml"),
        """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="example.Method">
          <implementation class="example.Method"/>
          <service><provide interface="org.regimen.api.Estimator"/></service>
        </scr:component>
        """);
    install(
        "method",
        "Import-Package: org.regimen.api,library\nService-Component: method.xml",
        "example/Method.class",
        "method.xml");
    Files.writeString(folder.resolve("d.csv"), "id,t,a,y\n1,0,0,1\n2,0,1,0\n3,0,1,0\n");
    Files.writeString(
        folder.resolve("s.yaml"),
        """
        format: 1
        data: {file: d.csv, id: id, time: t, treatment: a, outcome: y}
        analyses: {main: {estimator: noisy}}
        """);
    assertThat(run()).doesNotContain("reusing");
    new HandMadePlugin("unrelated").write(plugins(), folder);
    assertThat(run()).contains("reusing 5 of 5");
    installLibrary(2);
    assertThat(run()).doesNotContain("reusing");
  }
}
