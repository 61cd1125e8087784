package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The product that releng has built. */
final class Product {
  static final Path ROOT = Path.of("..", "..").toAbsolutePath().normalize();
  static final Path HOME =
      ROOT.resolve("releng/org.regimen.product/target/products/regimen/linux/gtk/x86_64");

  record Exit(int status, String output) {}

  private Product() {}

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
    Path log = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(HOME.resolve("bin/regimen").toString()), Stream.of(arguments))
                .toList());
    builder.environment().remove("DISPLAY");
    builder.environment().put("REGIMEN_HOME", userFolder(folder).toString());
    builder.environment().put("JAVA_OPTS", javaOptions);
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
