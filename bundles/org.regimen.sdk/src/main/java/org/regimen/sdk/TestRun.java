package org.regimen.sdk;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Finding;
import org.regimen.api.Key;
import org.regimen.data.Table;
import org.regimen.engine.RunResults;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.engine.plan.AnalysisFinding;

/** The results of a study's one analysis. */
public final class TestRun {
  private final RunResults results;
  private final AnalysisResults analysis;

  TestRun(RunResults results, int index) {
    this.results = results;
    analysis = results.analyses().get(index);
  }

  /** The risk under a strategy, at a report time or a time of its curve. */
  public double risk(String strategy, double time) {
    return value(Key.of(Estimand.RISK, strategy), time);
  }

  /**
   * An estimate.
   *
   * @param time NaN for one that has none
   * @throws NoSuchElementException if the results do not have it
   */
  public double value(Key key, double time) {
    return row(key, time).estimate();
  }

  /** The interval of {@link #value}: the estimator's own if it gave one, else the bootstrap's. */
  public Estimate.Interval interval(Key key, double time) {
    return row(key, time).interval();
  }

  /** The estimator's other tables, by name. */
  public Map<String, Table> tables() {
    return analysis.tables();
  }

  /** The warnings and notes. */
  public List<Finding> findings() {
    return results.findings().stream().map(AnalysisFinding::finding).toList();
  }

  private EstimateRow row(Key key, double time) {
    return Stream.concat(analysis.estimates().stream(), analysis.curves().stream())
        .filter(row -> row.key().equals(key) && Double.compare(row.time(), time) == 0)
        .findFirst()
        .orElseThrow(() -> new NoSuchElementException("No " + key + " at " + time));
  }
}
