package org.regimen.engine.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.api.Analysis;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.api.Key;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.PreparedModel;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.engine.Engine;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;
import org.regimen.formula.Panel;
import org.regimen.study.RunRequest;

/**
 * Tests the clipping of intervals at an estimand's bounds, an estimator's own intervals, and the
 * weights of a prepared model.
 */
class BootstrapIntervalsTest {
  private static final String ROWS =
      "id,t,a,y\n1,2,0,1\n2,2,0,0\n3,2,0,0\n4,2,0,0\n5,2,1,1\n6,2,1,0\n7,2,1,0\n8,2,1,0\n";
  private static final double[] TIMES = {0, 1, 2};

  @TempDir private Path folder;

  private record Stub(Function<Analysis, Prepared> preparing) implements Estimator {
    @Override
    public String id() {
      return "stub";
    }

    @Override
    public String description() {
      return "A stub.";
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
      return preparing.apply(analysis);
    }
  }

  private AnalysisResults run(String bootstrap, Function<Analysis, Prepared> preparing)
      throws IOException {
    Files.writeString(folder.resolve("d.csv"), ROWS);
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"),
            "format: 1\ndata: {file: d.csv, id: id, stop: t, treatment: a, outcome: y}\nstrategies: {on: {set: 1}}\n"
                + "report_at: [1, 2]\nanalyses: {main: {estimator: stub}}\nbootstrap: "
                + bootstrap);
    Engine engine = new Engine(List.of(new Stub(preparing)), List.of(new CsvTableReader()));
    return engine.run(engine.check(RunRequest.of(study)), 1, new RunMonitor() {}).analyses().get(0);
  }

  private static Curve curve(Estimand estimand, String strategy, double... values) {
    return Curve.of(Key.of(estimand, strategy), TIMES, values);
  }

  /** The first subject's share, 1/8, has the bootstrap standard error sqrt(7 / 8) / 8 = 0.117. */
  private static Result nearTheBounds(Sample sample) {
    double share = sample.count(0) / 8.0;
    Result.Builder out = new Result.Builder();
    out.add(curve(Estimand.RISK, "natural", 0, share, share));
    out.add(curve(Estimand.RISK, "on", 0, 1 - share, 1 - share));
    out.add(curve(Estimand.RESTRICTED_MEAN, "natural", 0, 1, 2 - share));
    return out.build();
  }

  private static EstimateRow row(
      List<EstimateRow> rows, String estimand, String strategy, double time) {
    return rows.stream()
        .filter(
            row ->
                row.key().estimand().name().equals(estimand)
                    && row.key().strategy().equals(strategy)
                    && Double.compare(row.time(), time) == 0)
        .findFirst()
        .orElseThrow();
  }

  private static List<String> warnings(AnalysisResults results) {
    return results.findings().stream()
        .filter(finding -> finding.severity() == Finding.Severity.WARNING)
        .map(Finding::what)
        .toList();
  }

  @Test
  void aNormalLimitStopsAtItsBoundWithAWarning() throws IOException {
    AnalysisResults results =
        run("{replicates: 200, method: normal}", analysis -> BootstrapIntervalsTest::nearTheBounds);
    for (List<EstimateRow> rows : List.of(results.estimates(), results.curves())) {
      Estimate.Interval low = row(rows, "risk", "natural", 2).interval();
      assertThat(low.lower()).isZero();
      assertThat(low.upper()).isCloseTo(0.125 + 1.959964 * low.se(), within(1e-6));
      assertThat(row(rows, "risk", "on", 2).interval().upper()).isEqualTo(1);
      assertThat(row(rows, "risk-difference", "on", 2).interval().upper()).isEqualTo(1);
      assertThat(row(rows, "restricted-mean", "natural", 2).interval().upper()).isEqualTo(2);
    }
    assertThat(warnings(results))
        .anyMatch(what -> what.contains("set to the bound for: risk of 'natural' at 1"));
    assertThat(
            warnings(run("{replicates: 200}", analysis -> BootstrapIntervalsTest::nearTheBounds)))
        .noneMatch(what -> what.contains("impossible"));
  }

  @Test
  void anImpossibleEstimateDrawsAWarning() throws IOException {
    Result.Builder out = new Result.Builder();
    out.add(curve(Estimand.RISK, "natural", 0, 0.5, 1.87));
    assertThat(warnings(run("{replicates: 0}", analysis -> sample -> out.build())))
        .singleElement()
        .asString()
        .contains("impossible", "risk of 'natural' at 2");
  }

  @Test
  void anIntervalWithNoTimeIsNotCopiedOntoADifferenceAtATime() throws IOException {
    Estimate.Interval own = new Estimate.Interval("wald", 0.01, 0.09, 0.13);
    Key key =
        Key.of(new Estimand("risk-difference", Estimand.Kind.MEASURE), "on").against("natural");
    Result.Builder out = new Result.Builder();
    out.add(curve(Estimand.RISK, "natural", 0, 0.16, 0.2));
    out.add(curve(Estimand.RISK, "on", 0, 0.1, 0.31));
    out.add(Estimate.of(key, 0.11).with(own));
    AnalysisResults results = run("{replicates: 0}", analysis -> sample -> out.build());
    assertThat(row(results.estimates(), "risk-difference", "on", Double.NaN).interval())
        .isEqualTo(own);
    assertThat(row(results.estimates(), "risk-difference", "on", 1).interval().lower()).isNaN();
    assertThat(results.curves()).allMatch(row -> row.interval().method().isEmpty());
  }

  /** With an intercept alone, the fit is the weighted mean of the response. */
  @Test
  void aModelHonoursItsWeightsInThePointEstimateAsInReplicates() throws IOException {
    double[] weights = {3, 1, 0.5, 0.5, 0, 0, 1, 0};
    AnalysisResults results =
        run(
            "{replicates: 20}",
            analysis -> {
              Panel panel = analysis.cohort().panel();
              double[] y = analysis.cohort().outcome();
              PreparedModel model =
                  new PreparedModel(
                      "m",
                      Formula.of(Expression.parse("1", ""), Map.of()),
                      PreparedModel.Family.linear(y),
                      panel,
                      IntStream.range(0, 8).toArray(),
                      analysis.findings());
              return sample -> {
                Result.Builder out = new Result.Builder();
                double[] counts = sample.rowCounts(panel);
                double plain = model.fit(sample, counts, out).linearPredictor(0)[0];
                Arrays.setAll(counts, row -> counts[row] * weights[row]);
                double fitted = model.fit(sample, counts, out).linearPredictor(0)[0];
                assertThat(fitted).isCloseTo(counts[0] / Arrays.stream(counts).sum(), within(1e-9));
                out.add(Estimate.of(Key.of(Estimand.MEAN, "natural"), plain));
                out.add(Estimate.of(Key.of(Estimand.MEAN, "on"), fitted));
                return out.build();
              };
            });
    assertThat(row(results.estimates(), "mean", "natural", Double.NaN).estimate())
        .isCloseTo(0.25, within(1e-9));
    assertThat(row(results.estimates(), "mean", "on", Double.NaN).estimate())
        .isCloseTo(0.5, within(1e-9));
    assertThat(results.replicates())
        .hasSize(20)
        .noneMatch(AnalysisResults.ReplicateValues::crashed);
  }
}
