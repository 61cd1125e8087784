package org.regimen.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.engine.inference.EstimateRow;

/** The measures, by algebra on a few runs. */
class PerformanceMeasuresTest {
  private static final double NONE = Double.NaN;
  private static final EvaluationTarget PSI = target(new Estimand("psi", Estimand.Kind.MEASURE));

  private static EvaluationTarget target(Estimand estimand) {
    return new EvaluationTarget("a", Key.ofTerm(estimand, "x"), NONE);
  }

  private static EstimateRow row(double estimate, double se, double lower, double upper) {
    Estimate.Interval interval = new Estimate.Interval("own", se, lower, upper);
    return new EstimateRow(PSI.key(), NONE, estimate, interval, NONE, interval, 0);
  }

  private static void assertMeasure(
      PerformanceMeasures.Measure measure, double value, double error) {
    assertThat(measure.value()).isCloseTo(value, within(1e-12));
    assertThat(measure.error()).isCloseTo(error, within(1e-12));
  }

  /**
   * Errors of -1, 0, 1 and 4 have mean 1, variance 14 / 3, and squares of mean 4.5, variance 59.
   */
  @Test
  void eachMeasureAndItsMonteCarloError() {
    List<EstimateRow> rows =
        List.of(row(1, 1, -1, 3), row(2, 1, 0, 4), row(3, 1, 2, 4), row(6, 3, 2.5, 9));
    PerformanceMeasures p = PerformanceMeasures.of(PSI, new TrueValues.Value(2, 0), rows);
    double sd = Math.sqrt(14.0 / 3);
    assertMeasure(p.bias(), 1, sd / 2);
    assertMeasure(p.empiricalSe(), sd, sd / Math.sqrt(6));
    assertMeasure(p.meanSe(), 1.5, 0.5);
    assertMeasure(p.coverage(), 0.75, Math.sqrt(0.75 * 0.25 / 4));
    assertMeasure(p.power(), 0.5, 0.25);
    assertMeasure(p.rootMse(), Math.sqrt(4.5), Math.sqrt(59.0 / 4) / (2 * Math.sqrt(4.5)));
  }

  @Test
  void aRatioIsJudgedOnTheLogScaleAgainstOne() {
    List<EstimateRow> rows = List.of(row(0.25, 1, 0.1, 0.4), row(1, 1, 0.4, 2), row(0, 1, 0, 1));
    PerformanceMeasures p =
        PerformanceMeasures.of(target(Estimand.HAZARD_RATIO), new TrueValues.Value(0.5, 0), rows);
    assertThat(p.estimates()).isEqualTo(2);
    assertMeasure(p.bias(), 0, Math.log(2));
    assertThat(p.coverage().value()).isEqualTo(0.5);
    assertThat(p.power().value()).isEqualTo(0.5);
  }

  @Test
  void aSimulatedTruthAddsItsErrorToTheBias() {
    List<EstimateRow> rows = List.of(row(-3, 1, -4, 0), row(3, 1, 0, 4));
    assertMeasure(PerformanceMeasures.of(PSI, new TrueValues.Value(0, 4), rows).bias(), 0, 5);
  }

  @Test
  void whatTheRunsCannotTellIsEmpty() {
    List<EstimateRow> rows =
        List.of(row(0.1, NONE, 0, NONE), row(0.3, NONE, 0.2, 0.4), row(NONE, 1, 0, 1));
    PerformanceMeasures p =
        PerformanceMeasures.of(target(Estimand.RISK), new TrueValues.Value(0.25, 0), rows);
    assertThat(List.of(p.estimates(), p.intervals())).containsExactly(2, 1);
    assertThat(p.coverage().value()).isEqualTo(1);
    assertThat(p.meanSe().value()).isNaN();
    assertThat(p.power().value()).isNaN();
  }
}
