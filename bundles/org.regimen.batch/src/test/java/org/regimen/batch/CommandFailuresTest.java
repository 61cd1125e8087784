package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.plugins.ConformanceSuite;
import org.regimen.testing.StubEstimator;

/** What the command line says, and exits with, when code or the file system fails. */
@Isolated("It sets the system property that makes every command print traces")
class CommandFailuresTest {
  @TempDir private Path folder;
  private final StringWriter said = new StringWriter();

  private static Result crashInSomeReplicates(Sample sample) {
    Result.Builder out = new Result.Builder();
    double[] few = {0.1, 0.2};
    out.add(Estimate.of(Key.of(Estimand.MEAN, "natural"), few[sample.count(0)]));
    return out.build();
  }

  private int run(String... flags) throws IOException {
    Files.writeString(folder.resolve("d.csv"), "id,t,a,y\n1,1,0,1\n2,2,1,0\n3,2,1,1\n");
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"),
            "format: 1\ndata: {file: d.csv, id: id, stop: t, treatment: a, outcome: y}\nanalyses: {main: {estimator: stub}}\nbootstrap: {replicates: 20}");
    return execute(
        Stream.concat(Stream.of("run", study.toString()), Stream.of(flags)).toArray(String[]::new));
  }

  private int execute(String... words) {
    Installation installed =
        new Installation(
            "1",
            List.of(new StubEstimator(analysis -> CommandFailuresTest::crashInSomeReplicates)),
            List.of(new CsvTableReader()),
            Map.of());
    PrintWriter both = new PrintWriter(said);

    return RegimenCommand.execute(installed, new Terminal(both, both, false), words);
  }

  @Test
  void aCrashInAReplicateExitsWithOneAndBlamesTheCode() throws IOException {
    assertThat(run()).isEqualTo(1);
    assertThat(said.toString())
        .contains("ArrayIndexOutOfBounds", "regimen.trace")
        .doesNotContain("fewer terms", "\tat ");
    assertThat(folder.resolve("s-results/findings.csv"))
        .content()
        .contains("warning", "code crashed in");
  }

  @Test
  void aCrashInAnEvaluationExitsWithOne() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("e.yaml"),
            "format: 1\ndata: {id: id, start: from, stop: to, treatment: exposed, outcome: died}\nanalyses: {main: {estimator: stub}}\nbootstrap: {replicates: 20}");
    int status =
        execute(
            "evaluate",
            "cole-2012",
            "--study",
            study.toString(),
            "--subjects",
            "100",
            "--runs",
            "2",
            "--out",
            folder.resolve("e").toString());
    assertThat(said.toString()).contains("crashed in 2 of 2 runs");
    assertThat(status).isEqualTo(1);
  }

  @Test
  void aCrashInAShardExitsWithOne() throws IOException {
    assertThat(run("--shard", "1/1")).isEqualTo(1);
  }

  @Test
  void theStackTraceOfACrashIsShownOnRequestByRunAndByVerify() throws IOException {
    System.setProperty("regimen.trace", "true");
    try {
      assertThat(run()).isEqualTo(1);
      assertThat(said.toString()).contains("FailuresTest.crashInSomeReplicates");
      assertThat(
              ConformanceSuite.verify(
                  new StubEstimator(analysis -> CommandFailuresTest::crashInSomeReplicates),
                  List.of(new CsvTableReader())))
          .anyMatch(
              verdict ->
                  verdict.check().equals("the study runs")
                      && verdict
                          .faults()
                          .toString()
                          .contains("FailuresTest.crashInSomeReplicates"));
    } finally {
      System.clearProperty("regimen.trace");
    }
  }

  @Test
  void tooManyReplicatesAreRefusedAtOnce() throws IOException {
    assertThat(run("--replicates", "2000000000")).isEqualTo(2);
    assertThat(said.toString()).contains("--replicates", "1000000 is the most");
  }

  @Test
  void aFailureToReadIsNotCalledOneToWrite() {
    assertThat(FileFailureMessages.explain(new NoSuchFileException("run.yaml")))
        .startsWith("There is no file or folder run.yaml");
    assertThat(FileFailureMessages.explain(new IOException("Input/output error")))
        .contains("read or written", "Input/output error");
  }
}
