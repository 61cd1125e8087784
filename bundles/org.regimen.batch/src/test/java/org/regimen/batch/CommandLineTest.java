package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.api.Analysis;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Estimator;
import org.regimen.api.Key;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.batch.context.ConsoleProgress;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.file.Checksum;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.testing.StudyRunner;

/** Tests the output, files and exit status of the basic commands, with a toy estimator. */
class CommandLineTest {
  private static final Option<Boolean> FAILS =
      Option.flag("fails", "Whether it throws.").orElse(false);
  private static final Option<Boolean> EXTRA =
      Option.flag("extra", "Whether it writes a table.").orElse(false);

  @TempDir private Path folder;
  private StringWriter out = new StringWriter();
  private StringWriter err = new StringWriter();

  /** A plug-in whose mean is the first subject's count. */
  private static final class ToyEstimator implements Estimator {
    @Override
    public String id() {
      return "toy";
    }

    @Override
    public String description() {
      return "A toy.";
    }

    @Override
    public String citation() {
      return "None.";
    }

    @Override
    public List<Option<?>> options() {
      return List.of(FAILS, EXTRA);
    }

    @Override
    public Prepared prepare(Analysis analysis) {
      return sample -> {
        if (analysis.options().get(FAILS)) {
          throw new IllegalStateException("broken");
        }
        Result.Builder result = new Result.Builder();
        analysis
            .strategies()
            .forEach(
                s ->
                    result.add(
                        Estimate.of(Key.of(Estimand.MEAN, s.name()), sample.count(0) / 3.0)));
        if (analysis.options().get(EXTRA)) {
          result.table("extra").row().put("x", 1);
        }
        return result.build();
      };
    }
  }

  private int regimen(String... arguments) {
    out = new StringWriter();
    err = new StringWriter();
    Installation installation =
        new Installation(
            "1.2.3",
            List.of(new ToyEstimator()),
            List.of(new CsvTableReader()),
            Map.of("toy.bundle", "4.5.6"));
    return RegimenCommand.execute(
        installation, new Terminal(new PrintWriter(out), new PrintWriter(err), false), arguments);
  }

  private String study(String keys) {
    StudyRunner runner = new StudyRunner(folder);
    runner.write("d.csv", "id,t,a,y\n1,0,0,1\n2,0,1,0\n3,0,1,0\n");
    return runner
        .write(
            "s.yaml",
            """
        format: 1
        data: {file: d.csv, id: id, time: t, treatment: a, outcome: y}
        strategies: {=1+1: {set: 1}}
        analyses:
          main: {estimator: toy, %s}
          other: {estimator: toy}
        """
                .formatted(keys))
        .toString();
  }

  private Path result(String name) {
    return folder.resolve("s-results").resolve(name);
  }

  @Test
  void aRunWritesItsResultsBesideTheStudy() throws IOException {
    assertThat(regimen("run", study(""), "--replicates", "10", "--seed", "-5", "--only", "main"))
        .isZero();
    assertThat(out.toString())
        .contains("main (toy): 3 subjects", "0.3333 (")
        .doesNotContain("other (toy)");
    assertThat(err.toString()).contains("main: bootstrap 10/10").doesNotContain("\r");
    assertThat(result("estimates.csv"))
        .content()
        .startsWith(
            "analysis,estimand,strategy,reference,time,term,estimate,se,lower,upper,mc_se,interval,boot_se,")
        .contains("main,mean,'=1+1,,,,0.3333333333333333,");
    assertThat(result("replicates.csv")).content().hasLineCount(1 + 10 * 4);
    assertThat(result("run.yaml"))
        .content()
        .contains(
            "results_format: 1",
            "seed: -5",
            "toy.bundle: 4.5.6",
            "  format: 1\n",
            Checksum.of(folder.resolve("d.csv")).sha256());
    assertThat(
            Stream.of("curves.csv", "coefficients.csv", "findings.csv", "summary.txt")
                .map(this::result))
        .allMatch(Files::exists);
  }

  @Test
  void aFailedRunLeavesEarlierResultsWhole() throws IOException {
    regimen("run", study(""));
    String before = Files.readString(result("estimates.csv"));
    assertThat(regimen("run", study("fails: true"), "--replicates", "3")).isEqualTo(1);
    assertThat(err.toString())
        .contains("The estimator 'toy' failed", "broken")
        .doesNotContain("\tat ");
    assertThat(result("estimates.csv")).hasContent(before);
  }

  @Test
  void onlyAnEarlierRunsOwnFilesAreRemoved() throws IOException {
    regimen("run", study("extra: true"));
    Files.writeString(result("notes.csv"), "mine");
    regimen("run", study(""));
    assertThat(result("extra.csv")).doesNotExist();
    assertThat(result("notes.csv")).hasContent("mine");
    Files.writeString(result("extra.csv"), "mine");
    assertThat(regimen("run", study("extra: true"))).isEqualTo(2);
    assertThat(result("extra.csv")).hasContent("mine");
    assertThat(result("")).isDirectoryNotContaining("glob:**/.regimen-*");
  }

  @Test
  void aUsersFileWithAResultsNameStopsTheRunBeforeItStarts() throws IOException {
    Files.writeString(folder.resolve("curves.csv"), "mine");
    assertThat(regimen("run", study("fails: true"), "--out", folder.toString())).isEqualTo(2);
    assertThat(folder.resolve("curves.csv")).hasContent("mine");
  }

  @Test
  void checkFitsAndWritesNothing() {
    assertThat(regimen("check", study("fails: true"))).isZero();
    assertThat(regimen("check", study("fail: true, extra: 3"))).isEqualTo(2);
    assertThat(err.toString()).contains("s.yaml, line 5", "Did you mean 'fails'?", "2 errors.");
    assertThat(result("")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "rnu",
        "run",
        "run missing.yaml",
        "run S --threads 0",
        "run S --replicates -1",
        "run S --seed x",
        "run S --only mian",
        "run S --data missing.csv",
        "run S --data S",
        "run S --out S",
        "report S",
        "report missing",
        "estimators tyo"
      })
  void badArgumentsExitWithTwo(String line) {
    String study = study("");
    assertThat(
            regimen(
                Stream.of(line.split(" "))
                    .filter(word -> !word.isEmpty())
                    .map(word -> word.equals("S") ? study : word)
                    .toArray(String[]::new)))
        .isEqualTo(2);
    assertThat(err.toString()).startsWith("error: ").doesNotContain("\tat ");
  }

  @Test
  void helpComesFromTheDeclaredOptions() {
    regimen("estimators", "toy");
    assertThat(out.toString())
        .contains("fails (true or false; default false)", "Whether it throws.");
    regimen("--version");
    assertThat(out.toString().strip()).isEqualTo("Regimen 1.2.3");
    assertThat(regimen("run", "--help")).isZero();
    assertThat(out.toString()).contains("--replicates");
  }

  @Test
  void editorsAndShellsAreToldOfThePlugInAndTheCommands() {
    assertThat(regimen("schema")).isZero();
    assertThat(out.toString())
        .contains("json-schema.org", "\"toy\"", "Whether it throws.", "\"treatment_pattern\"");
    assertThat(regimen("completion")).isZero();
    assertThat(out.toString()).contains("complete -F", "--replicates");
  }

  @Test
  void aTerminalGetsABarWithTheTimeLeft() {
    Iterator<Long> clock = List.of(0L, 30_000_000_000L).iterator();
    try (ConsoleProgress progress =
        new ConsoleProgress(
            new Terminal(new PrintWriter(out), new PrintWriter(err), true), clock::next)) {
      progress.bootstrapping("main", 0, 100);
      progress.bootstrapping("main", 25, 100);
    }
    assertThat(err.toString())
        .contains("\rmain: [######..................] 25/100, 1 min 30 s left")
        .doesNotContain("\n");
  }
}
