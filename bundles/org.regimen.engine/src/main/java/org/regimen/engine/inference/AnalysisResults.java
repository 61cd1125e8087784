package org.regimen.engine.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.regimen.api.Estimate;
import org.regimen.api.Finding;
import org.regimen.api.Key;
import org.regimen.api.Plot;
import org.regimen.api.Result;
import org.regimen.data.Table;
import org.regimen.engine.bootstrap.Replicate;
import org.regimen.engine.plan.AnalysisSummary;

/**
 * The results of one analysis.
 *
 * @param estimates the numbers with no time, and the curves at the report times
 * @param replicates in order, from replicate 1
 * @param tables the estimator's other tables, by name
 * @param findings the findings made during estimation
 */
public record AnalysisResults(
    AnalysisSummary summary,
    List<EstimateRow> estimates,
    List<EstimateRow> curves,
    List<ReplicateValues> replicates,
    Map<String, Table> tables,
    List<Plot> plots,
    List<Finding> findings) {

  /**
   * The estimates in one replicate.
   *
   * @param values one for each row of the estimates; none if it failed
   * @param failure why it failed; empty if it did not
   * @param crashed whether the fault was in the estimator's code
   */
  public record ReplicateValues(double[] values, String failure, boolean crashed) {}

  /** Puts a point estimate and its replicates together. */
  public static AnalysisResults of(
      AnalysisSummary summary,
      Result point,
      EstimateIndex index,
      EstimandBounds.OutcomeScale scale,
      List<Replicate> replicates) {
    double[] values = index.flatten(point);
    BootstrapIntervals intervals = new BootstrapIntervals(summary.inference());
    List<double[]> resampled =
        replicates.stream().filter(Replicate::succeeded).map(Replicate::values).toList();
    Map<Key, Estimate> own = new HashMap<>();
    point.estimates().forEach(estimate -> own.put(estimate.key(), estimate));
    List<EstimateRow> clipped = new ArrayList<>();
    List<EstimateRow> estimates = new ArrayList<>();
    List<EstimateRow> curves = new ArrayList<>();
    for (IndexedEstimate indexed : index.indexedEstimates()) {
      double estimate = indexed.estimate(values);
      double[] defined = definedValues(indexed, resampled);
      Estimate.Interval unbounded = intervals.of(estimate, defined, indexed.isRatio());
      Estimate.Interval bootstrap =
          intervals.clip(scale.of(indexed.key().estimand(), indexed.time()), estimate, unbounded);
      double monteCarlo = indexed.monteCarloError(values, index.monteCarloErrors());
      EstimateRow row =
          new EstimateRow(
              indexed.key(),
              indexed.time(),
              estimate,
              ownInterval(indexed, estimate, own).orElse(bootstrap),
              monteCarlo,
              bootstrap,
              defined.length);
      if (indexed.tabulated()) {
        estimates.add(row);
        if (!bootstrap.equals(unbounded)) {
          clipped.add(row);
        }
      }
      if (indexed.onCurve()) {
        curves.add(row);
      }
    }

    List<Finding> findings =
        new BootstrapDiagnostics(summary, estimates, replicates)
            .findings(point.findings(), scale, clipped);
    return new AnalysisResults(
        summary,
        List.copyOf(estimates),
        List.copyOf(curves),
        tabulatedValues(index, replicates),
        point.tables(),
        point.plots(),
        findings);
  }

  private static List<ReplicateValues> tabulatedValues(
      EstimateIndex index, List<Replicate> replicates) {
    List<IndexedEstimate> tabulated =
        index.indexedEstimates().stream().filter(IndexedEstimate::tabulated).toList();
    return replicates.stream().map(replicate -> valuesOf(replicate, tabulated)).toList();
  }

  private static double[] definedValues(IndexedEstimate indexed, List<double[]> replicates) {
    return replicates.stream()
        .mapToDouble(indexed::of)
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }

  /**
   * The interval that the estimator gave for this estimate, if any. Such an interval belongs to one
   * estimate with no time. A contrast made by the engine may have the same key, and takes the
   * interval only if it also has the same value.
   */
  private static Optional<Estimate.Interval> ownInterval(
      IndexedEstimate indexed, double value, Map<Key, Estimate> own) {
    return Optional.ofNullable(own.get(indexed.key()))
        .filter(given -> Double.isNaN(indexed.time()))
        .filter(
            given ->
                indexed.form() == IndexedEstimate.Form.VALUE
                    || Math.abs(given.value() - value) <= 1e-9 * Math.abs(value))
        .flatMap(Estimate::interval);
  }

  private static ReplicateValues valuesOf(
      Replicate replicate, List<IndexedEstimate> indexedEstimates) {
    double[] values =
        replicate.succeeded()
            ? indexedEstimates.stream()
                .mapToDouble(indexed -> indexed.of(replicate.values()))
                .toArray()
            : new double[0];
    return new ReplicateValues(values, replicate.failure(), replicate.crashed());
  }
}
