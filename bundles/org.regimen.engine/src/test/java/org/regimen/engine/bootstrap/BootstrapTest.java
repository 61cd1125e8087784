package org.regimen.engine.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.api.Finding;
import org.regimen.api.Sample;
import org.regimen.engine.ShareEstimatorFixture;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.engine.plan.EstimatorFailure;

/** Tests the bootstrap's standard errors, reproducibility, failed replicates and cancellation. */
class BootstrapTest {
  private static final RunMonitor SILENT = new RunMonitor() {};
  private static final String ROWS =
      "id,t,a,y\n"
          + IntStream.range(0, 400)
              .mapToObj(i -> i + ",0," + i % 2 + "," + (i % 4 == 0 ? 1 : 0) + "\n")
              .collect(Collectors.joining());

  @TempDir private Path folder;

  private AnalysisResults run(String bootstrap, String keys, int threads, RunMonitor monitor) {
    String study =
        ShareEstimatorFixture.DATA
            + "strategies: {s: {set: 1}}\nbootstrap: {"
            + bootstrap
            + "}\nanalyses: {main: {estimator: share, "
            + keys
            + "}}\n";
    return new ShareEstimatorFixture(folder).run(study, ROWS, threads, monitor);
  }

  @Test
  void theErrorOfAShareIsTheBinomialOne() {
    List<EstimateRow> rows = run("replicates: 2000", "", 2, SILENT).estimates();
    assertThat(rows)
        .extracting(row -> row.key().estimand().name(), EstimateRow::estimate)
        .containsExactly(
            tuple("risk", 0.25),
            tuple("risk", 0.5),
            tuple("risk-difference", 0.25),
            tuple("risk-ratio", 2.0));
    double se = Math.sqrt(0.25 * 0.75 / 400);
    assertThat(rows.get(0).interval().se()).isCloseTo(se, withinPercentage(5));
    assertThat(rows.get(0).interval().upper()).isCloseTo(0.25 + 1.96 * se, within(0.004));
    // d log((p + 1/4) / p) / dp is -2 at p = 1/4.
    assertThat(rows.get(3).interval().se()).isCloseTo(2 * se, withinPercentage(6));
  }

  @Test
  void normalIntervalsTakeRatiosOnTheLogScale() {
    EstimateRow ratio =
        run("replicates: 50, method: normal", "confidence: 0.9", 1, SILENT).estimates().get(3);
    assertThat(ratio.interval().lower())
        .isCloseTo(2 * Math.exp(-1.6448536269514722 * ratio.interval().se()), within(1e-12));
  }

  @Test
  void replicatesDependOnNeitherThreadsNorTheirNumber() {
    AnalysisResults one = run("replicates: 40", "", 1, SILENT);
    assertThat(run("replicates: 40", "", 5, SILENT).estimates()).isEqualTo(one.estimates());
    assertThat(run("replicates: 7", "", 2, SILENT).replicates().get(6).values())
        .containsExactly(one.replicates().get(6).values());
    assertThat(run("replicates: 40", "seed: 2", 1, SILENT).estimates())
        .isNotEqualTo(one.estimates());
  }

  @Test
  void failedReplicatesAreCountedWithTheirReason() {
    AnalysisResults results = run("replicates: 100", "needs: 0", 2, SILENT);
    long failed =
        results.replicates().stream()
            .filter(r -> r.failure().equals("The subject is missing."))
            .count();
    assertThat(failed).isBetween(25L, 50L);
    assertThat(results.estimates().get(0).replicates()).isEqualTo(100 - failed);
    assertThat(results.findings())
        .extracting(Finding::severity, Finding::what)
        .contains(
            tuple(
                Finding.Severity.NOTE,
                failed + " of 100 replicates failed: The subject is missing."));
    assertThat(results.findings())
        .anyMatch(
            f -> f.severity() == Finding.Severity.WARNING && f.what().contains("more than 5%"));
  }

  @Test
  void withNoReplicatesAFindingSaysWhatLacksAnInterval() {
    assertThat(run("", "", 1, SILENT).findings())
        .extracting(Finding::what)
        .containsExactly(
            "With no bootstrap, these estimates have no interval: risk, risk-difference, risk-ratio.");
  }

  @Test
  void aFaultInAnEstimatorIsNamed() {
    assertThatThrownBy(() -> run("", "needs: 400", 1, SILENT))
        .isInstanceOf(EstimatorFailure.class)
        .hasMessageContaining("'share' failed in the analysis 'main'");
  }

  @Test
  void aRunCanBeCancelled() {
    AtomicInteger asked = new AtomicInteger();
    RunMonitor impatient =
        new RunMonitor() {
          @Override
          public boolean isCancelled() {
            return asked.incrementAndGet() > 10;
          }
        };
    assertThatThrownBy(() -> run("replicates: 100000", "", 2, impatient))
        .isInstanceOf(CancellationException.class);
  }

  @Property(tries = 20, seed = "9")
  void eachStratumKeepsItsSize(@ForAll long seed) {
    Sample sample =
        Resample.draw(
            seed,
            1,
            Resample.subjectsByStratum(
                IntStream.range(0, 30).map(subject -> subject % 3 == 0 ? 7 : 1).toArray()),
            () -> false);
    assertThat(IntStream.range(0, 10).map(k -> sample.count(3 * k)).sum()).isEqualTo(10);
    assertThat(IntStream.range(0, 30).map(sample::count).sum()).isEqualTo(30);
  }
}
