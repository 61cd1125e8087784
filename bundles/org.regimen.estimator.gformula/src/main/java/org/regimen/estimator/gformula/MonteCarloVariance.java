package org.regimen.estimator.gformula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.MonteCarloError;
import org.regimen.stats.RandomStream;

/**
 * Measures Monte Carlo error. Some of the histories are simulated a second time from the same
 * baseline rows, and half the squared difference of a pair estimates the variance of one history.
 * The variance over all histories would overstate it, because the baseline rows are not drawn.
 */
final class MonteCarloVariance {
  private static final int PAIRS = 2048;

  private final GFormulaSetup setup;
  private final HistoryAllocation histories;
  private final int[] numbers;
  private final Trace first;
  private final Trace second;

  /** A value from the first and from the second simulation of each repeated history. */
  private record Pairs(double[] first, double[] second) {}

  /** Keeps the values of some histories at the start of follow-up and the end of each row. */
  private final class Trace implements HistoryBlock.Observer {
    private final int[] kept;
    private final double[][] values;
    private final double[] changedRows;

    Trace(int[] kept) {
      this.kept = kept;
      values = new double[setup.grid().steps() + 1][kept.length];
      changedRows = new double[kept.length];
    }

    @Override
    public void afterEvents(HistoryBlock block) {
      double[] row = values[block.frame().row() + 1];
      block
          .among(kept)
          .forEach(
              j -> {
                row[j] = block.values()[kept[j] - block.first()];
                changedRows[j] = block.changedRows()[kept[j] - block.first()];
              });
    }

    /**
     * Each history's expected time lost to the outcome, up to each time. It is a constant minus the
     * restricted mean survival time, so the two have the same variance.
     */
    double[][] timeLost(double[] leads) {
      double[] times = setup.grid().times();
      double[][] lost = new double[times.length][kept.length];
      for (int k = 1; k < times.length; k++) {
        for (int j = 0; j < kept.length; j++) {
          lost[k][j] =
              lost[k - 1][j]
                  + values[k - 1][j] * (times[k] - times[k - 1])
                  + (values[k][j] - values[k - 1][j]) * leads[k - 1];
        }
      }
      return lost;
    }
  }

  MonteCarloVariance(GFormulaSetup setup, HistoryAllocation histories) {
    this.setup = setup;
    this.histories = histories;
    numbers = histories.evenlySpaced(PAIRS);
    first = new Trace(numbers);
    second = new Trace(IntStream.range(0, numbers.length).toArray());
  }

  /** The observer of the main simulation. */
  HistoryBlock.Observer observer() {
    return first;
  }

  /** Simulates the second of each pair. */
  void repeat(MonteCarloSimulation simulation, RandomStream random) {
    simulation.run(histories.select(numbers), random, List.of(second));
  }

  /** The errors of a population's mean value at each time. */
  List<MonteCarloError> ofValues(MonteCarloVariance reference, int group, double total) {
    return overTime(trace -> trace.values, reference, group, total);
  }

  List<MonteCarloError> ofRestrictedMeans(
      double[] leads, MonteCarloVariance reference, int group, double total) {
    return overTime(trace -> trace.timeLost(leads), reference, group, total);
  }

  /** The error of the mean of a function of the number of rows changed. */
  MonteCarloError ofChanges(DoubleUnaryOperator function, int group, double total) {
    Pairs pairs =
        new Pairs(
            Arrays.stream(first.changedRows).map(function).toArray(),
            Arrays.stream(second.changedRows).map(function).toArray());
    return new MonteCarloError(
        Math.max(0, covariance(pairs, pairs, weights(group), total)), Double.NaN);
  }

  private List<MonteCarloError> overTime(
      Function<Trace, double[][]> measure, MonteCarloVariance reference, int group, double total) {
    List<double[][]> all =
        Stream.of(first, second, reference.first, reference.second).map(measure).toList();
    double[] weights = weights(group);
    List<MonteCarloError> errors = new ArrayList<>();
    for (int k = 0; k <= setup.grid().steps(); k++) {
      Pairs own = new Pairs(all.get(0)[k], all.get(1)[k]);
      Pairs other = new Pairs(all.get(2)[k], all.get(3)[k]);
      errors.add(
          new MonteCarloError(
              Math.max(0, covariance(own, own, weights, total)),
              covariance(own, other, weights, total)));
    }
    return errors;
  }

  private double[] weights(int group) {
    return Arrays.stream(numbers)
        .mapToDouble(
            h ->
                setup.populations().contains(group, histories.subject(h)) ? histories.weight(h) : 0)
        .toArray();
  }

  /**
   * Estimates the Monte Carlo covariance of two weighted means. If there are fewer histories than
   * people, sampling the people adds a term for the covariance between them.
   */
  private double covariance(Pairs a, Pairs b, double[] weights, double total) {
    double sum = 0;
    double meanA = 0;
    double meanB = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j];
      meanA += weights[j] * (a.first()[j] + a.second()[j]) / 2;
      meanB += weights[j] * (b.first()[j] + b.second()[j]) / 2;
    }
    meanA /= sum;
    meanB /= sum;
    double products = 0;
    for (int j = 0; j < weights.length; j++) {
      double within = (a.first()[j] - a.second()[j]) * (b.first()[j] - b.second()[j]);
      double between =
          (a.first()[j] - meanA) * (b.second()[j] - meanB)
              + (a.second()[j] - meanA) * (b.first()[j] - meanB);
      products += weights[j] * weights[j] * (within + histories.shareUnused() * between) / 2;
    }
    return products / (sum * total);
  }
}
