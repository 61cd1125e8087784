package org.regimen.weights;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Strategy;
import org.regimen.api.Weighting;
import org.regimen.api.model.Competing;
import org.regimen.api.model.Populations;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.Rows;
import org.regimen.stats.ProductLimit;

/**
 * The nonparametric estimates that are reported as the strategy {@code observed}, against which a
 * modelled natural course is checked. They use no outcome model, and are weighted for censoring if
 * the analysis has a censoring model.
 */
public final class ObservedCourse {
  private final Cohort cohort;
  private final Optional<TimeGrid> grid;
  private final WeightModelContext context;
  private final CensoringWeights censoring;
  private final List<Double> truncation;
  private final boolean dropsCompetingRows;
  private final ProductLimit productLimit;

  /**
   * Prepares the estimate.
   *
   * @param grid the grid of the cohort's periods, if the analysis is in discrete time
   * @param categorical columns of numbers that the analysis models as categories
   */
  public ObservedCourse(
      Analysis analysis, Competing competing, Optional<TimeGrid> grid, Set<String> categorical) {
    this.grid = grid;
    Weighting weighting = analysis.weighting();
    Findings findings = analysis.findings();
    cohort =
        grid.isPresent() || !weighting.censoring().isEmpty()
            ? analysis.cohort().periods()
            : analysis.cohort();
    context =
        new WeightModelContext(
            cohort,
            cohort.panel().withCategorical(categorical),
            Rows.filled(cohort.stop().length, 1),
            true,
            findings);
    censoring = new CensoringWeights(weighting, context);
    truncation = weighting.truncation();
    dropsCompetingRows = competing == Competing.REMOVED && grid.isPresent();
    double[] competingEvents =
        competing == Competing.MODELLED ? cohort.competing() : new double[cohort.stop().length];
    double[] stop = grid.map(TimeGrid::rowEnds).orElse(cohort.stop());
    productLimit = new ProductLimit(cohort.start(), stop, cohort.outcome(), competingEvents);
    if (competing == Competing.REMOVED) {
      findings.note(
          analysis.options().origin(Competing.AS),
          "The observed estimate treats competing events as censoring%s, and is not weighted for them."
              .formatted(dropsCompetingRows ? ", dropping each from its own risk set" : ""),
          "If they depend on the covariates, expect it to differ from the natural course.");
    }
  }

  /** Fits the weights to a sample. */
  public Weighted fit(Sample sample, Result.Builder out) {
    double[] counts = sample.rowCounts(cohort.panel());
    FittedCensoringWeights weights = censoring.fit(sample, counts, out);
    if (sample.isOriginal() && censoring.isPresent()) {
      new WeightSummary(context, out)
          .describeComponent("censoring", weights.atOutcome(), censoring.isStabilised());
    }
    double[] atRisk = new double[counts.length];
    Arrays.setAll(atRisk, row -> isAtRisk(row) ? counts[row] : 0);
    return new Weighted(
        counts,
        truncatedTimesCounts(weights.atStart(), counts),
        truncatedTimesCounts(weights.atOutcome(), atRisk));
  }

  private boolean isAtRisk(int row) {
    return !Double.isNaN(cohort.outcome()[row])
        && !(dropsCompetingRows && cohort.competing()[row] == 1);
  }

  private double[] truncatedTimesCounts(double[] weights, double[] counts) {
    return Rows.product(
        WeightTruncation.apply(weights, counts, censoring.isPresent() ? truncation : List.of()),
        counts);
  }

  /** The observed course of one sample. */
  public final class Weighted {
    private final double[] counts;
    private final double[] atStart;
    private final double[] atOutcome;

    private Weighted(double[] counts, double[] atStart, double[] atOutcome) {
      this.counts = counts;
      this.atStart = atStart;
      this.atOutcome = atOutcome;
    }

    /** A group's Kaplan-Meier or Aalen-Johansen risk at the given times. */
    public double[] risk(Populations populations, int group, double[] times) {
      return productLimit.risk(populations.restrict(group, cohort.panel(), atOutcome), times);
    }

    /** Reports the risk and the restricted mean of each population, under {@code observed}. */
    public void reportRisks(Populations populations, double[] times, Result.Builder out) {
      Optional<double[]> leads =
          grid.filter(found -> Arrays.equals(found.times(), times))
              .map(found -> found.eventLeads(counts));
      for (int group = 0; group < populations.names().size(); group++) {
        Key key = Key.of(Estimand.RISK, Strategy.OBSERVED).withTerm(populations.names().get(group));
        Curve risk = Curve.of(key, times, risk(populations, group, times));
        out.add(risk);
        out.add(leads.map(risk::restrictedMean).orElseGet(risk::restrictedMean));
      }
    }

    /**
     * A group's weighted mean outcome over the given rows, none of which may have a missing
     * outcome.
     */
    public double meanOutcome(Populations populations, int group, int[] rows) {
      double[] weights = populations.restrict(group, cohort.panel(), atOutcome);
      double sum =
          Arrays.stream(rows).mapToDouble(row -> weights[row] * cohort.outcome()[row]).sum();
      return sum / Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
    }

    /** The weighted mean of a covariate in each interval, over the rows in which it is known. */
    public double[] meanCovariate(double[] values, TimeGrid grid) {
      double[] sums = new double[grid.steps()];
      double[] totals = new double[grid.steps()];
      for (int row = 0; row < values.length; row++) {
        if (!Double.isNaN(values[row])) {
          sums[grid.stepOf(row)] += atStart[row] * values[row];
          totals[grid.stepOf(row)] += atStart[row];
        }
      }
      Arrays.setAll(sums, step -> sums[step] / totals[step]);
      return sums;
    }
  }
}
