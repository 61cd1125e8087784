package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does what a plug-in's author does, with the SDK in the product. */
class SdkTest {
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
  private static final Path SDK = BuiltProduct.HOME.resolve("sdk");
  private static final Path ICE = BuiltProduct.ROOT.resolve("examples/ice-plugin");

  @TempDir private Path folder;

  private String regimen(String... arguments) throws Exception {
    BuiltProduct.Exit exit = BuiltProduct.run(folder, "", arguments);
    assertThat(exit.status()).as(exit.output()).isZero();
    return exit.output();
  }

  private void build(Path project, String... options) throws Exception {
    BuiltProduct.Exit exit =
        BuiltProduct.execute(
            folder,
            Map.of("MAVEN_OPTS", QUICK_START),
            BuiltProduct.ROOT.resolve("mvnw"),
            Stream.concat(
                    Stream.of(
                        "-B",
                        "-ntp",
                        "-DargLine=" + QUICK_START,
                        "-f",
                        project.toString(),
                        "clean",
                        "package"),
                    Stream.of(options))
                .toArray(String[]::new));
    assertThat(exit.status()).as(exit.output()).isZero();
    assertThat(exit.output()).containsPattern("Tests run: [1-9]");
  }

  @Test
  void aNewProjectWithTheGuidesReaderBuildsInstallsAndRuns() throws Exception {
    Path project = folder.resolve("R & D");
    regimen("plugin", "new", project.toString(), "--id", "my-method");
    String sources = sources(project);
    List<String> blocks =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(SDK.resolve("plug-ins.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    List<String> whole = blocks.stream().filter(block -> block.startsWith("package ")).toList();
    assertThat(blocks)
        .hasSizeGreaterThan(1)
        .filteredOn(block -> !whole.contains(block))
        .allMatch(sources::contains);
    assertThat(whole).hasSize(1);
    Files.writeString(
        Files.createDirectories(project.resolve("src/main/java/org/example/reader"))
            .resolve("SidewaysReader.java"),
        whole.get(0));
    build(project);

    assertThat(regimen("plugin", "install", project.resolve("target/my-method.jar").toString()))
        .contains("estimators: my-method", "reads: .sideways");
    Files.writeString(
        folder.resolve("data.sideways"), "id 1 2 3 4\nt 1 2 2 2\na 1 0 1 0\ny 1 0 0 0\n");
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        format: 1
        data: {file: data.sideways, id: id, stop: t, treatment: a, outcome: y}
        strategies:
          treated: {set: 1}
        analyses:
          mine: {estimator: my-method}
        """);
    assertThat(regimen("run", "study.yaml"))
        .containsPattern("natural +0.2500")
        .containsPattern("treated +0.5000");
  }

  private static String sources(Path project) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(project)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        all.append(Files.readString(file));
      }
    }
    return all.toString();
  }

  @Test
  void theIceExampleConformsAndItsIntervalsAreInTheReportsComparison() throws Exception {
    build(ICE, "-Dregimen.sdk=" + SDK);
    regimen("plugin", "install", ICE.resolve("target/ice.jar").toString());
    assertThat(regimen("plugin", "verify", "ice")).contains("passed  cancelling honoured");
    regimen("run", ICE.resolve("study.yaml").toString(), "--replicates", "4", "--out", "out");

    assertThat(folder.resolve("out/run.yaml")).content().containsPattern("ice: .*sha256");
    assertThat(folder.resolve("out/comparisons.csv"))
        .content()
        .contains("iterated,simulated,risk,start below 350,");
    String report = Files.readString(folder.resolve("out/report.html"));
    assertThat(
            report.substring(
                report.indexOf(">The methods compared</h2>"), report.indexOf(">The protocol</h2>")))
        .containsPattern(
            "(?s)<td>iterated</td>\\s*<td>simulated</td>.*?>-?[0-9.]+ \\(-?[0-9.]+, -?[0-9.]+\\)<");
    assertThat(Files.readAllLines(folder.resolve("out/estimates.csv")))
        .filteredOn(line -> line.startsWith("iterated,risk,start below 350,"))
        .singleElement()
        .asString()
        .matches(".*,0\\.21\\d+(,0\\.\\d+){3},,bootstrap-percentile,.*,4");
  }

  @Test
  void theSdkHasSourcesAndJavadoc() throws IOException {
    assertThat(SDK.resolve("javadoc/org/regimen/api/Estimator.html"))
        .content()
        .contains("A method of analysis");
    try (JarFile sources = new JarFile(SDK.resolve("regimen-api-sources.jar").toFile())) {
      assertThat(sources.getEntry("org/regimen/api/Estimator.java")).isNotNull();
    }
  }
}
