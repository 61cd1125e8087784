package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Locates the built products, and runs their launcher as a separate process. */
final class BuiltProduct {
  static final Path ROOT = Path.of("..", "..").toAbsolutePath().normalize();
  static final Path HOME =
      ROOT.resolve("releng/org.regimen.product/target/products/regimen/linux/gtk/x86_64");

  record Exit(int status, String output) {}

  private BuiltProduct() {}

  /** The product with the workbench, of the first platform that was built. */
  static Path desktop() throws IOException {
    Path all =
        ROOT.resolve("releng/org.regimen.workbench.product/target/products/regimen-workbench");
    try (Stream<Path> folders = Files.walk(all, 3)) {
      return folders
          .filter(folder -> Files.isDirectory(folder.resolve("plugins")))
          .sorted()
          .findFirst()
          .orElseThrow();
    }
  }

  /** REGIMEN_HOME for runs in a folder. */
  static Path userFolder(Path folder) {
    return folder.resolve("user's home #1 + 100%");
  }

  static Path bundle(String name) throws IOException {
    try (Stream<Path> jars = Files.list(HOME.resolve("plugins"))) {
      return jars.filter(jar -> jar.getFileName().toString().startsWith(name + "_"))
          .findFirst()
          .orElseThrow();
    }
  }

  /** Runs the launcher in a folder, with no display. */
  static Exit run(Path folder, String javaOptions, String... arguments)
      throws IOException, InterruptedException {
    return execute(
        folder, Map.of("JAVA_OPTS", javaOptions), HOME.resolve("bin/regimen"), arguments);
  }

  /** Runs any program as {@link #run} does, with more environment variables. */
  static Exit execute(Path folder, Map<String, String> variables, Path program, String... arguments)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(program.toString()), Stream.of(arguments)).toList());
    builder.environment().remove("DISPLAY");
    builder.environment().put("REGIMEN_HOME", userFolder(folder).toString());
    builder.environment().putAll(variables);
    // These runs are too short to repay Java's optimising compiler.
    builder.environment().merge("JAVA_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    Process process =
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the product ends").isTrue();
      return new Exit(process.exitValue(), Files.readString(log));
    } finally {
      process.destroyForcibly();
    }
  }
}
