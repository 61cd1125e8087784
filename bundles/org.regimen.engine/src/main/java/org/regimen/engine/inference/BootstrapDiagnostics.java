package org.regimen.engine.inference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.regimen.api.Estimand;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.engine.bootstrap.Replicate;
import org.regimen.engine.plan.AnalysisSummary;

/**
 * Checks an analysis's estimates and bootstrap replicates. It reports failed replicates, undefined
 * or impossible values, large Monte Carlo error, and a natural course that differs from the data.
 */
final class BootstrapDiagnostics {
  private static final double FAILURES_TOLERATED = 0.05;

  /** At this share of the bootstrap's standard error, simulation widens an interval by 5%. */
  private static final double MONTE_CARLO_TOLERATED = 0.3;

  /** A bias of this share of a standard error lowers 95% coverage by under a point. */
  private static final double GAP_TOLERATED = 0.25;

  private static final int ENOUGH_REPLICATES = 100;
  private static final int NAMED = 3;

  private final List<EstimateRow> estimates;
  private final List<Replicate> replicates;
  private final long succeeded;
  private final String where;
  private final Findings findings = new Findings();

  BootstrapDiagnostics(
      AnalysisSummary summary, List<EstimateRow> estimates, List<Replicate> replicates) {

    this.estimates = estimates;
    this.replicates = replicates;
    succeeded = replicates.stream().filter(Replicate::succeeded).count();
    where = "analysis " + summary.name();
  }

  /**
   * The point estimate's findings, followed by those of these checks.
   *
   * @param clipped the rows whose bootstrap interval was cut off at a bound
   */
  List<Finding> findings(
      List<Finding> ofPoint, EstimandBounds.OutcomeScale scale, List<EstimateRow> clipped) {
    ofPoint.forEach(findings::add);
    warnOf(
        row -> Double.isNaN(row.estimate()),
        "These estimates are undefined, and left empty: %s.",
        "A ratio needs events on both sides, and a risk needs people still followed.");
    reviewRanges(scale, clipped);
    if (replicates.isEmpty()) {
      noteMissingIntervals();
    } else {
      countFailures();
      countFindings(ofPoint);
      reviewIntervals();
    }
    return findings.list();
  }

  private void reviewRanges(EstimandBounds.OutcomeScale scale, List<EstimateRow> clipped) {
    warnOf(
        row ->
            DoubleStream.of(row.estimate(), row.interval().lower(), row.interval().upper())
                .anyMatch(scale.of(row.key().estimand(), row.time())::excludes),
        "These estimates or their limits are impossible, as a risk below 0 or above 1 is: %s.",
        "The estimator does not keep them in range. Do not report them as they stand.");
    warnOf(
        Set.copyOf(clipped)::contains,
        "A limit would be impossible, as a risk below 0 or above 1 is, and was set to the bound for: %s.",
        "So near a bound the normal interval is unreliable. Use bootstrap.method: percentile.");
  }

  private void noteMissingIntervals() {
    String lacking =
        estimates.stream()
            .filter(row -> row.interval().method().isEmpty())
            .map(row -> row.key().estimand().name())
            .distinct()
            .collect(Collectors.joining(", "));
    if (!lacking.isEmpty()) {
      findings.note(
          where,
          "With no bootstrap, these estimates have no interval: " + lacking + ".",
          "Set bootstrap.replicates, or pass --replicates 500.");
    }
  }

  private void countFailures() {
    long crashed = replicates.stream().filter(Replicate::crashed).count();
    long failed = replicates.size() - succeeded - crashed;
    boolean many = failed > FAILURES_TOLERATED * replicates.size();
    replicates.stream()
        .filter(Replicate::crashed)
        .findFirst()
        .ifPresent(
            first ->
                findings.warning(
                    where,
                    "The estimator's code crashed in %d of %d replicates, so the intervals cannot be trusted. %s"
                        .formatted(crashed, replicates.size(), first.failure()),
                    "This is a fault in Regimen or a plug-in, and not in the study. To report it, run again with JAVA_OPTS=-Dregimen.trace=true."));
    count(replicates.stream().filter(r -> !r.succeeded() && !r.crashed()).map(Replicate::failure))
        .forEach(
            (reason, count) ->
                findings.note(
                    where,
                    "%d of %d replicates failed: %s".formatted(count, replicates.size(), reason),
                    "replicates.csv lists them."));
    if (many) {
      findings.warning(
          where,
          "%d of %d replicates failed, which is more than 5%%. The intervals rest on the others and may mislead."
              .formatted(failed, replicates.size()),
          "Use fewer terms, or merge rare levels.");
    }
  }

  private void countFindings(List<Finding> ofPoint) {
    count(
            replicates.stream()
                .flatMap(r -> r.findings().stream())
                .filter(finding -> !ofPoint.contains(finding)))
        .forEach(
            (finding, count) ->
                findings.add(
                    new Finding(
                        count > FAILURES_TOLERATED * replicates.size()
                            ? finding.severity()
                            : Finding.Severity.NOTE,
                        finding.where(),
                        "In %d of %d replicates: %s"
                            .formatted(count, replicates.size(), finding.what()),
                        finding.remedy())));
  }

  private static <T> Map<T, Long> count(Stream<T> items) {
    return items.collect(
        Collectors.groupingBy(item -> item, LinkedHashMap::new, Collectors.counting()));
  }

  private void reviewIntervals() {
    if (succeeded < ENOUGH_REPLICATES) {
      findings.note(
          where,
          "The intervals rest on " + succeeded + " replicates, which is few.",
          "Use 500 or more for numbers to publish.");
    }
    warnOf(
        row -> !Double.isNaN(row.estimate()) && row.replicates() < succeeded,
        "These estimates are undefined in some replicates, and their intervals rest on the others: %s.",
        "boot_replicates in estimates.csv gives the number. Report at a time with more events and more people followed.");
    warnOf(
        row -> !row.bootstrap().method().isEmpty() && Double.isNaN(row.bootstrap().se()),
        "These ratios are 0, negative or infinite in some replicates, so they have no standard error: %s.",
        "Use the percentile interval, or the difference.");
    warnOf(
        row ->
            isRiskOrMean(row)
                && !isNaturalCourseCheck(row)
                && row.monteCarloError() > MONTE_CARLO_TOLERATED * row.bootstrap().se()
                && row.monteCarloError() > 1e-12,
        "The Monte Carlo error is more than 30%% of the bootstrap's standard error for: %s.",
        "Simulate more histories; four times as many halve it.");
    warnOf(
        row ->
            isRiskOrMean(row)
                && isNaturalCourseCheck(row)
                && succeeded >= ENOUGH_REPLICATES
                && !isSlight(row)
                && (row.bootstrap().lower() > 1e-6 || row.bootstrap().upper() < -1e-6),
        "The modelled natural course differs from the data by more than chance explains: %s.",
        "Compare them in curves.csv, and make the models more flexible. Informative censoring can cause this too.");
  }

  /**
   * Whether a gap between the natural course and the data is small beside the standard error of the
   * observed value. The two move together in resamples, so a negligible gap can be significant.
   */
  private boolean isSlight(EstimateRow gap) {
    return estimates.stream()
        .anyMatch(
            row ->
                row.key().strategy().equals(Strategy.OBSERVED)
                    && row.key().term().equals(gap.key().term())
                    && gap.key()
                        .estimand()
                        .name()
                        .equals(row.key().estimand().name() + "-difference")
                    && Double.compare(row.time(), gap.time()) == 0
                    && Math.abs(gap.estimate()) < GAP_TOLERATED * row.bootstrap().se());
  }

  private static boolean isNaturalCourseCheck(EstimateRow row) {
    return row.key().reference().equals(Strategy.OBSERVED);
  }

  /** Whether the row is a risk, a mean, or a difference of either. */
  private static boolean isRiskOrMean(EstimateRow row) {
    String name = row.key().estimand().name().replace("-difference", "");
    return name.equals(Estimand.RISK.name()) || name.equals(Estimand.MEAN.name());
  }

  private void warnOf(Predicate<EstimateRow> test, String what, String remedy) {
    List<EstimateRow> rows = estimates.stream().filter(test).toList();
    if (!rows.isEmpty()) {
      String named =
          rows.stream()
              .limit(NAMED)
              .map(BootstrapDiagnostics::describe)
              .collect(Collectors.joining("; "));
      findings.warning(
          where,
          what.formatted(
              named + (rows.size() > NAMED ? "; and " + (rows.size() - NAMED) + " more" : "")),
          remedy);
    }
  }

  private static String describe(EstimateRow row) {
    Key key = row.key();
    return key.estimand().name()
        + (key.strategy().isEmpty() ? "" : " of '" + key.strategy() + "'")
        + (key.reference().isEmpty() ? "" : " against '" + key.reference() + "'")
        + (key.term().isEmpty() ? "" : " (" + key.term() + ")")
        + (Double.isNaN(row.time()) ? "" : " at " + Numbers.format(row.time()));
  }
}
