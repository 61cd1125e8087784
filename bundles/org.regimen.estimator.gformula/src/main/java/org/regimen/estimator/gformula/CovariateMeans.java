package org.regimen.estimator.gformula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.api.Result;
import org.regimen.api.Strategy;
import org.regimen.formula.Frame;
import org.regimen.formula.Quantity;
import org.regimen.weights.ObservedCourse;

/** The means of the covariates among those still at risk, in the natural course and in the data. */
final class CovariateMeans implements HistoryBlock.Observer {
  private static final Estimand MEAN = new Estimand("covariate-mean", Estimand.Kind.DIAGNOSTIC);

  private final GFormulaSetup setup;
  private final List<Measure> measures = new ArrayList<>();
  private final double[] atRisk;
  private final double[] product = new double[Frame.CAPACITY];

  /**
   * One mean to report: that of a covariate, or the proportion at a level if the level is not NaN.
   */
  private record Measure(String name, Quantity value, double level, double[] sums) {
    double of(double x) {
      return Double.isNaN(level) || Double.isNaN(x) ? x : x == level ? 1 : 0;
    }
  }

  CovariateMeans(GFormulaSetup setup) {
    this.setup = setup;
    int steps = setup.grid().steps();
    atRisk = new double[steps];
    for (SimulatedCovariate covariate : setup.covariates()) {
      if (covariate.levels().length == 0) {
        measures.add(
            new Measure(covariate.name(), covariate.value(), Double.NaN, new double[steps]));
      }
      for (double level : covariate.levels()) {
        measures.add(
            new Measure(
                covariate.name() + "[" + covariate.value().label(level) + "]",
                covariate.value(),
                level,
                new double[steps]));
      }
    }
  }

  /** No history is removed, so each is weighted by its probability of still being at risk. */
  @Override
  public void beforeEvents(HistoryBlock block) {
    int step = block.frame().row();
    double[] survival = block.tally().survival();
    atRisk[step] += block.tally().sum(0, survival);
    for (Measure measure : measures) {
      double[] values = block.frame().get(measure.value());
      for (int i = 0; i < block.frame().size(); i++) {
        product[i] = survival[i] * measure.of(values[i]);
      }
      measure.sums()[step] += block.tally().sum(0, product);
    }
  }

  void report(ObservedCourse.Weighted observed, Result.Builder out) {
    double[] starts = Arrays.copyOf(setup.grid().times(), atRisk.length);
    for (Measure measure : measures) {
      double[] column = setup.panel().values(measure.value());
      double[] values =
          Double.isNaN(measure.level()) ? column : Arrays.stream(column).map(measure::of).toArray();
      double[] simulated =
          IntStream.range(0, starts.length)
              .mapToDouble(k -> measure.sums()[k] / atRisk[k])
              .toArray();
      out.add(Curve.of(Key.of(MEAN, Strategy.NATURAL).withTerm(measure.name()), starts, simulated));
      out.add(
          Curve.of(
              Key.of(MEAN, Strategy.OBSERVED).withTerm(measure.name()),
              starts,
              observed.meanCovariate(values, setup.grid())));
    }
  }
}
