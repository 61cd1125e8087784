package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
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
import org.regimen.api.Sample;
import org.regimen.api.Strategy;
import org.regimen.data.InputException;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.engine.checkpoint.Fingerprint;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.study.RunRequest;

/** Tests that resumed and sharded runs give the results of an uninterrupted run. */
class ResumableRunTest {
  private static final RunMonitor SILENT = new RunMonitor() {};
  private static final String STUDY =
      """
      format: 1
      data: {file: d.csv, id: id, time: t, treatment: a, outcome: y}
      bootstrap: {replicates: 20}
      analyses: {main: {estimator: counting}}
      """;
  private static final String ROWS = "id,t,a,y\n1,0,0,1\n2,0,1,0\n3,0,1,0\n4,0,0,0\n";

  @TempDir private Path folder;
  private final AtomicInteger computed = new AtomicInteger();
  private volatile Consumer<Sample> injectedFault = sample -> {};
  private volatile double point = 0.5;
  private Fingerprint program = Fingerprint.EMPTY;
  private OptionalLong seed = OptionalLong.empty();
  private final Engine engine =
      new Engine(List.of(new CountingEstimator()), List.of(new CsvTableReader()));

  /**
   * An estimator that counts its replicates. Its point estimate ignores the data, so only the
   * checkpoint key can show that they have changed.
   */
  private final class CountingEstimator implements Estimator {
    @Override
    public String id() {
      return "counting";
    }

    @Override
    public String description() {
      return "Counts its replicates, some of which fail or warn.";
    }

    @Override
    public String citation() {
      return "None.";
    }

    @Override
    public List<Option<?>> options() {
      return List.of();
    }

    @Override
    public Prepared prepare(Analysis analysis) {
      return sample -> {
        computed.addAndGet(sample.isOriginal() ? 0 : 1);
        injectedFault.accept(sample);
        if (sample.count(0) == 0) {
          throw new InputException("here", "The first subject is missing.", "");
        }
        Result.Builder result = new Result.Builder();
        if (sample.count(1) == 0) {
          result.findings().warning("there", "The second subject is missing.", "Draw it.");
        }
        double value = sample.isOriginal() ? point : sample.random("value").uniform();
        result.add(Estimate.of(Key.of(Estimand.MEAN, Strategy.NATURAL), value));
        return result.build();
      };
    }
  }

  private StudyPlan plan(String study, String rows) throws IOException {
    Files.writeString(folder.resolve("d.csv"), rows);
    Path file = Files.writeString(folder.resolve("s.yaml"), study);
    computed.set(0);
    return engine.check(
        new RunRequest(file, Optional.empty(), List.of(), OptionalInt.empty(), seed));
  }

  private ResumableRun open(String study, String rows) throws IOException {
    return new ResumableRun(plan(study, rows), folder.resolve("checkpoints"), program);
  }

  private int computedBy(String study, String rows) throws IOException {
    open(study, rows).run(2, SILENT);
    return computed.get();
  }

  private void assertAsIfInOneGo(RunResults results) {
    AnalysisResults expected = engine.run(results.plan(), 1, SILENT).analyses().get(0);
    assertThat(expected.findings())
        .anyMatch(finding -> finding.what().contains("first subject"))
        .anyMatch(finding -> finding.what().contains("second subject"));
    AnalysisResults actual = results.analyses().get(0);
    assertThat(actual.estimates()).isEqualTo(expected.estimates());
    assertThat(actual.findings()).isEqualTo(expected.findings());
    assertThat(actual.replicates()).usingRecursiveComparison().isEqualTo(expected.replicates());
  }

  @Test
  void aStoppedRunGoesOnWhereItWas() throws IOException {
    RunMonitor impatient =
        new RunMonitor() {
          @Override
          public void bootstrapping(String analysis, int done, int total) {
            if (done == 7) {
              throw new CancellationException();
            }
          }
        };
    assertThatThrownBy(() -> open(STUDY, ROWS).run(3, impatient))
        .isInstanceOf(CancellationException.class);
    ResumableRun run = open(STUDY, ROWS);
    assertThat(run.missingReplicates()).hasSize(13);
    assertAsIfInOneGo(run.run(2, SILENT));
    assertThat(computedBy(STUDY, ROWS)).isZero();
  }

  @Test
  void moreReplicatesAreAddedAndFewerAreTakenFromTheStart() throws IOException {
    assertThat(computedBy(STUDY, ROWS)).isEqualTo(20);
    RunResults more = open(STUDY.replace("20", "105"), ROWS).run(2, SILENT);
    assertThat(computed).hasValue(85);
    assertAsIfInOneGo(more);
    RunResults fewer = open(STUDY.replace("20", "18"), ROWS).run(2, SILENT);
    assertThat(computed).hasValue(0);
    assertAsIfInOneGo(fewer);
  }

  @Test
  void nothingIsReusedAfterAChange() throws IOException {
    computedBy(STUDY, ROWS);
    assertThat(computedBy(STUDY + "title: Another\n", ROWS)).isEqualTo(20);
    assertThat(computedBy(STUDY, ROWS.replace("4,0,0,0", "4,0,1,0"))).isEqualTo(20);
    seed = OptionalLong.of(7);
    assertThat(computedBy(STUDY, ROWS)).isEqualTo(20);
    program = program.with("code", List.of("rebuilt"));
    assertThat(computedBy(STUDY, ROWS)).isEqualTo(20);
    point = 0.50001;
    assertThat(computedBy(STUDY, ROWS)).isEqualTo(20);
    assertThat(computedBy(STUDY, ROWS)).isZero();
  }

  @Test
  void aReplicateThatCrashedIsTriedAgain() throws IOException {
    injectedFault =
        sample -> {
          if (sample.count(2) == 0) {
            throw new UncheckedIOException(new IOException("No space left on device"));
          }
        };
    long crashes =
        open(STUDY, ROWS).run(2, SILENT).analyses().get(0).replicates().stream()
            .filter(replicate -> replicate.failure().contains("No space"))
            .count();
    injectedFault = sample -> {};
    RunResults results = open(STUDY, ROWS).run(2, SILENT);
    assertThat(computed.get()).isPositive().isEqualTo(crashes);
    assertAsIfInOneGo(results);
  }

  @Test
  void shardsComputeEachReplicateOnceAndTheMergeNone() throws IOException {
    ResumableRun run = open(STUDY, ROWS);
    Function<List<Integer>, RuntimeException> refusal = n -> new IllegalStateException("" + n);
    run.run(new Shard(3, 3), 2, SILENT);
    run.run(new Shard(1, 3), 1, SILENT);
    assertThatThrownBy(() -> run.merge(1, SILENT, refusal)).hasMessage("[2, 5, 8, 11, 14, 17, 20]");
    run.run(new Shard(2, 3), 1, SILENT);
    RunResults merged = run.merge(1, SILENT, refusal);
    assertThat(computed).hasValue(20);
    assertAsIfInOneGo(merged);
    point = 0.6;
    assertThatThrownBy(() -> run.merge(1, SILENT, refusal)).hasMessageStartingWith("[1, 2, 3, ");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cancellingDoesNotWaitForAFitAndTheFitIsToldToStop(boolean inPointEstimate) throws Exception {
    AtomicBoolean cancelled = new AtomicBoolean();
    CompletableFuture<Boolean> returned = new CompletableFuture<>();
    CompletableFuture<Sample> abandoned = new CompletableFuture<>();
    injectedFault =
        sample -> {
          if (sample.isOriginal() == inPointEstimate) {
            abandoned.complete(sample);
            cancelled.set(true);
            returned.completeOnTimeout(false, 1, TimeUnit.MINUTES).join();
          }
        };
    RunMonitor monitor =
        new RunMonitor() {
          @Override
          public boolean isCancelled() {
            return cancelled.get();
          }
        };
    assertThatThrownBy(() -> engine.run(plan(STUDY, ROWS), 1, monitor))
        .isInstanceOf(CancellationException.class);
    assertThat(returned.complete(true)).as("the fit was still going on").isTrue();
    cancelled.set(false);
    assertThatThrownBy(abandoned.join()::checkCancelled).isInstanceOf(CancellationException.class);
  }

  @Test
  void theComparisonsAreComputedOnce() throws IOException {
    RunResults results = engine.run(plan(STUDY, ROWS), 1, SILENT);
    assertThat(results.tables().get("comparisons")).isSameAs(results.comparisons());
  }
}
