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
    AnalysisSummary outline,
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
      AnalysisSummary outline,
      Result point,
      EstimateIndex layout,
      EstimandBounds.OutcomeScale scale,
      List<Replicate> replicates) {
    double[] values = layout.flatten(point);
    BootstrapIntervals intervals = new BootstrapIntervals(outline.inference());
    List<double[]> resampled =
        replicates.stream().filter(Replicate::succeeded).map(Replicate::values).toList();
    Map<Key, Estimate> own = new HashMap<>();
    point.estimates().forEach(estimate -> own.put(estimate.key(), estimate));
    List<EstimateRow> clipped = new ArrayList<>();
    List<EstimateRow> estimates = new ArrayList<>();
    List<EstimateRow> curves = new ArrayList<>();
    for (IndexedEstimate cell : layout.cells()) {
      double estimate = cell.estimate(values);
      double[] defined =
          resampled.stream().mapToDouble(cell::of).filter(value -> !Double.isNaN(value)).toArray();
      Estimate.Interval unbounded = intervals.of(estimate, defined, cell.isRatio());
      Estimate.Interval bootstrap =
          intervals.clip(scale.of(cell.key().estimand(), cell.time()), estimate, unbounded);
      double monteCarlo = cell.monteCarloError(values, layout.monteCarloErrors());
      EstimateRow row =
          new EstimateRow(
              cell.key(),
              cell.time(),
              estimate,
              ownInterval(cell, estimate, own).orElse(bootstrap),
              monteCarlo,
              bootstrap,
              defined.length);
      if (cell.tabulated()) {
        estimates.add(row);
        if (!bootstrap.equals(unbounded)) {
          clipped.add(row);
        }
      }
      if (cell.onCurve()) {
        curves.add(row);
      }
    }
    List<IndexedEstimate> tabulated =
        layout.cells().stream().filter(IndexedEstimate::tabulated).toList();
    List<ReplicateValues> listed = replicates.stream().map(r -> valuesOf(r, tabulated)).toList();
    List<Finding> findings =
        new BootstrapDiagnostics(outline, estimates, replicates)
            .findings(point.findings(), scale, clipped);
    return new AnalysisResults(
        outline,
        List.copyOf(estimates),
        List.copyOf(curves),
        listed,
        point.tables(),
        point.plots(),
        findings);
  }

  /**
   * The interval that the estimator gave for this estimate, if any. Such an interval belongs to one
   * estimate with no time. A contrast made by the engine may have the same key, and takes the
   * interval only if it also has the same value.
   */
  private static Optional<Estimate.Interval> ownInterval(
      IndexedEstimate cell, double value, Map<Key, Estimate> own) {
    return Optional.ofNullable(own.get(cell.key()))
        .filter(given -> Double.isNaN(cell.time()))
        .filter(
            given ->
                cell.form() == IndexedEstimate.Form.VALUE
                    || Math.abs(given.value() - value) <= 1e-9 * Math.abs(value))
        .flatMap(Estimate::interval);
  }

  private static ReplicateValues valuesOf(Replicate replicate, List<IndexedEstimate> cells) {
    double[] values =
        replicate.succeeded()
            ? cells.stream().mapToDouble(cell -> cell.of(replicate.values())).toArray()
            : new double[0];
    return new ReplicateValues(values, replicate.failure(), replicate.crashed());
  }
}
