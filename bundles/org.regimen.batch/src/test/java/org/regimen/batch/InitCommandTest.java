package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.estimator.gcomputation.GComputation;
import org.regimen.estimator.msmcox.MsmCox;
import org.regimen.testing.StudyRunner;

/** Tests what {@code regimen init} guesses, writes and refuses. */
class InitCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir private Path folder;

  private int regimen(String... arguments) {
    Installation installation =
        new Installation(
            "test",
            List.of(new GComputation(), new MsmCox()),
            List.of(new CsvTableReader()),
            Map.of());
    return RegimenCommand.execute(
        installation, new Terminal(new PrintWriter(out), new PrintWriter(err), false), arguments);
  }

  private String data() throws IOException {
    return Files.copy(
            StudyRunner.example("baseline-policy/cohort.csv"), folder.resolve("cohort.csv"))
        .toString();
  }

  @Test
  void itSaysWhatItGuessedAndNeverReplacesAStudy() throws IOException {
    String data = data();
    assertThat(
            regimen(
                "init",
                data,
                "--treatment",
                "deprivation",
                "--covariates",
                "age",
                "--set",
                "time_unit=months"))
        .as(err.toString())
        .isZero();
    assertThat(out.toString())
        .contains("infected (guessed)", "not used     insured")
        .doesNotContain("deprivation (guessed)");
    assertThat(regimen("check", folder.resolve("study.yaml").toString())).isZero();
    assertThat(regimen("init", data, "--treatment", "insured")).isEqualTo(2);
    assertThat(folder.resolve("study.yaml"))
        .content()
        .contains("treatment: deprivation", "time_unit: months");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--id=person|Give --treatment",
        "--treatment=deprivatoin|Did you mean 'deprivation'",
        "--treatment=insured --outcome=age|No study was written",
        "--treatment=insured --method=cox|'cox' is not installed",
        "--treatment=insured --covariates=infected|has a role"
      })
  void aFaultWritesNothing(String flags, String message) throws IOException {
    assertThat(
            regimen(
                Stream.concat(Stream.of("init", data()), Stream.of(flags.split(" ")))
                    .toArray(String[]::new)))
        .isEqualTo(2);
    assertThat(err.toString()).contains(message);
    assertThat(folder.toFile().list()).containsExactly("cohort.csv");
  }
}
