package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import javax.tools.ToolProvider;

/** Builds a plug-in's jar without a build tool, so that a test can make any part of it wrong. */
final class PluginJarBuilder {
  private final String name;
  private final Map<String, String> headers = new LinkedHashMap<>();
  private final Map<String, String> files = new LinkedHashMap<>();
  private String constructor = "";
  private String id;

  PluginJarBuilder(String name) {
    this.name = name;
    id = "return \"" + name + "\";";
    headers.put("Manifest-Version", "1.0");
    headers.put("Bundle-ManifestVersion", "2");
    headers.put("Bundle-SymbolicName", "org.example." + name);
    headers.put("Bundle-Version", "1.0.0");
    headers.put("Import-Package", "org.regimen.api;version=\"[1.0,2)\"");
    headers.put("Service-Component", "method.xml");
    files.put(
        "method.xml",
        """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="example.Method">
          <implementation class="example.Method"/>
          <service><provide interface="org.regimen.api.Estimator"/></service>
        </scr:component>
        """);
  }

  PluginJarBuilder header(String key, String value) {
    headers.put(key, value);
    return this;
  }

  PluginJarBuilder file(String path, String text) {
    files.put(path, text);
    return this;
  }

  PluginJarBuilder constructor(String statements) {
    constructor = statements;
    return this;
  }

  PluginJarBuilder id(String statements) {
    id = statements;
    return this;
  }

  /** Writes name.jar into a folder. */
  Path write(Path folder, Path scratch) throws IOException {
    Manifest manifest = new Manifest();
    headers.forEach(manifest.getMainAttributes()::putValue);
    Path jar = Files.createDirectories(folder).resolve(name + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry("example/Method.class"));
      out.write(compile(Files.createTempDirectory(scratch, name)));
      for (Map.Entry<String, String> file : files.entrySet()) {
        out.putNextEntry(new JarEntry(file.getKey()));
        out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return jar;
  }

  private byte[] compile(Path work) throws IOException {
    Path source =
        Files.writeString(
            work.resolve("Method.java"),
            """
            package example;
            import org.regimen.api.*;
            public class Method implements Estimator {
              public Method() { %s }
              public String id() { %s }
              public String description() { return "Made by hand."; }
              public String citation() { return "None."; }
              public java.util.List<Option<?>> options() { return java.util.List.of(); }
              public Prepared prepare(Analysis analysis) { throw new AssertionError("unwritten"); }
            }
            """
                .formatted(constructor, id));
    String api = BuiltProduct.bundle("org.regimen.api").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "--release",
                    "17",
                    "-cp",
                    api,
                    "-d",
                    work.toString(),
                    source.toString()))
        .isZero();
    return Files.readAllBytes(work.resolve("example/Method.class"));
  }
}
