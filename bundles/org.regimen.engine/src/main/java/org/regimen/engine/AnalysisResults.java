package org.regimen.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.regimen.api.Estimate;
import org.regimen.api.Finding;
import org.regimen.api.Key;
import org.regimen.api.Plot;
import org.regimen.api.Result;
import org.regimen.data.Table;

/**
 * The results of one analysis.
 *
 * @param estimates the numbers with no time, and the curves at the report times
 * @param replicates in order, from replicate 1
 * @param tables the estimator's other tables, by name
 * @param findings those made while estimating
 */
public record AnalysisResults(
    Outline outline,
    List<Row> estimates,
    List<Row> curves,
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
  static AnalysisResults of(
      Outline outline, Result point, Layout layout, List<Replicate> replicates) {
    double[] values = layout.flatten(point);
    Intervals intervals = new Intervals(outline.inference());
    List<double[]> resampled =
        replicates.stream().filter(Replicate::succeeded).map(Replicate::values).toList();
    Map<Key, Estimate.Interval> own = new HashMap<>();
    point
        .estimates()
        .forEach(
            estimate ->
                estimate.interval().ifPresent(interval -> own.put(estimate.key(), interval)));
    List<Row> estimates = new ArrayList<>();
    List<Row> curves = new ArrayList<>();
    for (Cell cell : layout.cells()) {
      double estimate = cell.estimate(values);
      double[] defined =
          resampled.stream().mapToDouble(cell::of).filter(value -> !Double.isNaN(value)).toArray();
      Estimate.Interval bootstrap = intervals.of(estimate, defined, cell.isRatio());
      double monteCarlo = cell.monteCarloError(values, layout.monteCarloErrors());
      Row row =
          new Row(
              cell.key(),
              cell.time(),
              estimate,
              own.getOrDefault(cell.key(), bootstrap),
              monteCarlo,
              bootstrap,
              defined.length);
      if (cell.tabulated()) {
        estimates.add(row);
      }
      if (cell.onCurve()) {
        curves.add(row);
      }
    }
    List<Cell> tabulated = layout.cells().stream().filter(Cell::tabulated).toList();
    List<ReplicateValues> listed = replicates.stream().map(r -> valuesOf(r, tabulated)).toList();
    List<Finding> findings = new Review(outline, estimates, replicates).findings(point.findings());
    return new AnalysisResults(
        outline,
        List.copyOf(estimates),
        List.copyOf(curves),
        listed,
        point.tables(),
        point.plots(),
        findings);
  }

  private static ReplicateValues valuesOf(Replicate replicate, List<Cell> cells) {
    double[] values =
        replicate.succeeded()
            ? cells.stream().mapToDouble(cell -> cell.of(replicate.values())).toArray()
            : new double[0];
    return new ReplicateValues(values, replicate.failure(), replicate.crashed());
  }
}
