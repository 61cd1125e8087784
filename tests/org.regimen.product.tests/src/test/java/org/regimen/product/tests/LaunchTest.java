package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests that the built product starts, finds its estimators and reports failures cleanly. */
class LaunchTest {
  @TempDir private Path folder;

  @Test
  void everyEstimatorBundleIsFoundAsAService() throws Exception {
    BuiltProduct.Exit exit = BuiltProduct.run(folder, "", "estimators");
    try (Stream<Path> bundles = Files.list(BuiltProduct.ROOT.resolve("bundles"))) {
      assertThat(exit.output().lines().filter(line -> line.matches("[a-z-]+")))
          .hasSize((int) bundles.filter(path -> path.toString().contains(".estimator.")).count())
          .contains("g-formula");
    }
  }

  @Test
  void estimatesAreTheSameBytesForAnyThreadsAndLocale() throws Exception {
    String study = BuiltProduct.ROOT.resolve("examples/when-to-start/study.yaml").toString();
    BuiltProduct.Exit one =
        BuiltProduct.run(
            folder, "", "run", study, "--replicates", "3", "--threads", "1", "--out", "one thread");
    BuiltProduct.run(
        folder,
        "-Duser.language.format=tr -Duser.country.format=TR",
        "run",
        study,
        "--replicates",
        "3",
        "--threads",
        "3",
        "--out",
        "three");
    assertThat(one.status()).as(one.output()).isZero();
    assertThat(one.output())
        .containsPattern("start below 350 +0\\.\\d{4} \\(0\\.\\d{4}, 0\\.\\d{4}\\)");
    assertThat(folder.resolve("three/estimates.csv"))
        .hasSameBinaryContentAs(folder.resolve("one thread/estimates.csv"));
    assertThat(folder.resolve("three/run.yaml"))
        .content()
        .contains("org.regimen.estimator.gformula: ");
  }

  @Test
  void eclipsesOwnLauncherRunsTheApplicationToo() throws Exception {
    Path configuration = folder.resolve("configuration");
    for (String file :
        List.of("config.ini", "org.eclipse.equinox.simpleconfigurator/bundles.info")) {
      Files.createDirectories(configuration.resolve(file).getParent());
      Files.copy(
          BuiltProduct.HOME.resolve("configuration").resolve(file), configuration.resolve(file));
    }
    BuiltProduct.Exit exit =
        BuiltProduct.execute(
            folder,
            Map.of(),
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-jar",
            BuiltProduct.bundle("org.eclipse.equinox.launcher").toString(),
            "-configuration",
            configuration.toString(),
            "-data",
            "@none",
            "estimators");
    assertThat(exit.status()).as(exit.output()).isZero();
    assertThat(exit.output()).contains("g-formula");
  }

  @Test
  void anInstallMayHaveAnyPathAndLackAnEstimator() throws Exception {
    Path home = folder.resolve("R&D #1 + 100% (new)");
    try (Stream<Path> files = Files.walk(BuiltProduct.HOME)) {
      for (Path file :
          files.filter(path -> !path.toString().contains("estimator.snaft")).toList()) {
        Files.copy(
            file,
            home.resolve(BuiltProduct.HOME.relativize(file)),
            StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    BuiltProduct.Exit exit =
        BuiltProduct.execute(folder, Map.of(), home.resolve("bin/regimen"), "estimators");
    assertThat(exit.status()).as(exit.output()).isZero();
    assertThat(exit.output().lines()).contains("g-formula").doesNotContain("snaft");
  }

  @Test
  void badInputExitsWithTwoAndNoNoiseFromEquinox() throws Exception {
    BuiltProduct.Exit exit = BuiltProduct.run(folder, "", "check", "absent.yaml");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.output()).startsWith("error: absent.yaml").endsWith("Nothing was estimated.\n");
  }

  @Test
  void aWordThatEquinoxKnowsIsNotDroppedUnseen() throws Exception {
    BuiltProduct.Exit exit =
        BuiltProduct.run(folder, "", "check", "study.yaml", "-data", "other.csv");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.output()).contains("'-data'");
  }

  @Test
  void runningOutOfMemorySaysHowToAllowMore() throws Exception {
    BuiltProduct.Exit exit =
        BuiltProduct.run(
            folder,
            "-Xmx16m",
            "run",
            BuiltProduct.ROOT.resolve("examples/when-to-start/study.yaml").toString(),
            "--out",
            "out");
    assertThat(exit.status()).as(exit.output()).isNotZero();
    assertThat(exit.output()).contains("memory", "JAVA_OPTS=-Xmx").doesNotContain("\tat ");
  }
}
