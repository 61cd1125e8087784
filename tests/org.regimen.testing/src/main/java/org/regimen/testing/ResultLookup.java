package org.regimen.testing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Finding;
import org.regimen.api.Strategy;
import org.regimen.data.Rows;
import org.regimen.data.Table;
import org.regimen.engine.RunResults;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.sdk.SdkAccess;
import org.regimen.sdk.TestRun;

/** The results of one analysis of a study, with the lookups by name that {@link TestRun} lacks. */
public record ResultLookup(RunResults results, int index) {

  /** The same results, looked up in the analysis of a name. */
  public ResultLookup in(String name) {
    return new ResultLookup(
        results, results.analyses().stream().map(a -> a.summary().name()).toList().indexOf(name));
  }

  /** The analysis. */
  public AnalysisResults analysis() {
    return results.analyses().get(index);
  }

  /** The last row of the estimates for an estimand, a strategy and a term. */
  public EstimateRow row(String estimand, String strategy, String term) {
    return matching(analysis().estimates(), estimand, strategy, term)
        .reduce((first, second) -> second)
        .orElseThrow();
  }

  /** The last estimate of an estimand under a strategy, in the whole cohort. */
  public double estimate(String estimand, String strategy) {
    EstimateRow row = row(estimand, strategy, "");
    return sdk().value(row.key(), row.time());
  }

  /** The risk under a strategy at the last report time. */
  public double risk(String strategy) {
    return estimate("risk", strategy);
  }

  /** A whole curve. */
  public double[] curve(String estimand, String strategy, String term) {
    return matching(analysis().curves(), estimand, strategy, term)
        .mapToDouble(EstimateRow::estimate)
        .toArray();
  }

  /** A row's value in a bootstrap replicate, numbered from 1. */
  public double replicate(int number, EstimateRow row) {
    return analysis().replicates().get(number - 1).values()[analysis().estimates().indexOf(row)];
  }

  private TestRun sdk() {
    return SdkAccess.view(results, index);
  }

  private static Stream<EstimateRow> matching(
      List<EstimateRow> rows, String estimand, String strategy, String term) {
    return rows.stream()
        .filter(
            row ->
                row.key().estimand().name().equals(estimand)
                    && row.key().strategy().equals(strategy))
        .filter(
            row ->
                row.key().term().equals(term) && !row.key().reference().equals(Strategy.OBSERVED));
  }

  /**
   * A column of one of the estimator's tables, in the rows that have the given texts: name, text,
   * ...
   */
  public double[] column(String table, String column, String... where) {
    Table found = requireNonNull(sdk().tables().get(table), table);
    IntPredicate matches =
        row ->
            IntStream.range(0, where.length / 2)
                .allMatch(
                    k ->
                        found
                            .column(where[2 * k])
                            .orElseThrow()
                            .text(row)
                            .equals(where[2 * k + 1]));
    return Rows.select(
        found.column(column).orElseThrow().values(), Rows.where(found.rowCount(), matches));
  }

  /** A fitted coefficient. */
  public double coefficient(String model, String term) {
    return column("coefficients", "estimate", "model", model, "term", term)[0];
  }

  /** The findings of a severity, each as one line. */
  public List<String> findings(Finding.Severity severity) {
    return lines(sdk().findings().stream(), severity);
  }

  /** The warnings, each as one line. */
  public List<String> warnings() {
    return findings(Finding.Severity.WARNING);
  }

  /** The findings of a severity among some, each as one line. */
  public static List<String> lines(List<AnalysisFinding> findings, Finding.Severity severity) {
    return lines(findings.stream().map(AnalysisFinding::finding), severity);
  }

  private static List<String> lines(Stream<Finding> findings, Finding.Severity severity) {
    return findings
        .filter(finding -> finding.severity() == severity)
        .map(finding -> finding.where() + ": " + finding.what() + " " + finding.remedy())
        .toList();
  }
}
