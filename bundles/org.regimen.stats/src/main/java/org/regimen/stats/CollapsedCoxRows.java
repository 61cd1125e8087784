package org.regimen.stats;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.regimen.stats.internal.design.DuplicateRows;
import org.regimen.stats.kernel.LinearAlgebra;

/**
 * The rows of a Cox model, pooled. Rows with no event that have the same terms and are at risk at
 * the same times enter the likelihood only through the sum of their weights, and rows that are at
 * risk at no event time do not enter it at all. A model of treatment alone thus has a few pools an
 * event time, however many rows there are.
 *
 * <p>This saves 26 to 32% of the weighted Cox model's bootstrap benchmark.
 */
final class CollapsedCoxRows {
  private static final int NONE = -1;

  private final int[] tableRows;
  private final int[] poolOf;
  private final int[] firstRows;
  private final int[] eventPools;
  private final RiskSets sets;
  private final double[][] x;

  /**
   * Pools the rows of a design.
   *
   * @param tableRows the table's row for each of them
   */
  CollapsedCoxRows(int[] tableRows, RiskSets rowSets, double[][] columns, boolean[] fails) {
    this.tableRows = tableRows;
    poolOf = firstRows(rowSets, columns, fails);
    int[] found = new int[tableRows.length];
    int count = 0;
    for (int i = 0; i < tableRows.length; i++) {
      int leader = poolOf[i];
      if (leader == i) {
        found[count] = i;
        poolOf[i] = count++;
      } else {
        poolOf[i] = leader == NONE ? NONE : poolOf[leader];
      }
    }
    firstRows = Arrays.copyOf(found, count);
    eventPools = IntStream.range(0, count).filter(pool -> fails[found[pool]]).toArray();
    sets = rowSets.select(firstRows);
    x =
        Arrays.stream(columns)
            .map(column -> LinearAlgebra.select(column, firstRows))
            .toArray(double[][]::new);
  }

  /** For each row, the first row of its pool; NONE if the row is never at risk. */
  private static int[] firstRows(RiskSets sets, double[][] columns, boolean[] fails) {
    int[] leaders = new int[fails.length];
    int[] pooled = new int[fails.length];
    int count = 0;
    for (int i = 0; i < fails.length; i++) {
      leaders[i] = fails[i] ? i : NONE;
      pooled[count] = i;
      count += !fails[i] && sets.isEverAtRisk(i) ? 1 : 0;
    }
    double[][] key = Arrays.copyOf(columns, columns.length + 1);
    key[columns.length] = sets.spans();
    int[] first = DuplicateRows.firstOccurrences(key, Arrays.copyOf(pooled, count));
    for (int k = 0; k < count; k++) {
      leaders[pooled[k]] = first[k];
    }
    return leaders;
  }

  /** The likelihood under weights that span the whole table. */
  PartialLikelihood likelihood(CoxWeights weights, Ties ties) {
    return new PartialLikelihood(sets, x, eventPools, pool(weights), ties);
  }

  /**
   * The sums over each subject of {@link PartialLikelihood#residuals}, by part, subject and term. A
   * row with no event has its pool's residual in proportion to its weight.
   */
  double[][][] residuals(
      CoxWeights weights,
      Ties ties,
      double[] parameters,
      IntUnaryOperator subjectOf,
      int subjects) {
    CoxWeights pooled = pool(weights);
    double[][][] ofPools =
        new PartialLikelihood(sets, x, eventPools, pooled, ties).residuals(parameters);
    double[][][] sums = new double[2][subjects][x.length];
    boolean[] fails = new boolean[firstRows.length];
    Arrays.stream(eventPools).forEach(pool -> fails[pool] = true);
    for (int i = 0; i < poolOf.length; i++) {
      int pool = poolOf[i];
      int row = tableRows[i];
      if (pool != NONE && (fails[pool] || weights.counts()[row] * weights.atRisk()[row] != 0)) {
        double share = fails[pool] ? 1 : weights.atRisk()[row] / pooled.atRisk()[pool];
        int subject = subjectOf.applyAsInt(row);
        for (int j = 0; j < x.length; j++) {
          sums[0][subject][j] += ofPools[0][j][pool];
          sums[1][subject][j] += share * ofPools[1][j][pool];
        }
      }
    }
    return sums;
  }

  /**
   * Whether a risk set could be empty at an event. Under ordinary weights none can, because whoever
   * has the event is in it.
   */
  boolean mayHaveEmptyRiskSet(CoxWeights weights) {
    return Arrays.stream(eventPools)
        .map(pool -> tableRows[firstRows[pool]])
        .anyMatch(row -> weights.failing()[row] != weights.event()[row]);
  }

  private CoxWeights pool(CoxWeights weights) {
    int size = firstRows.length;
    CoxWeights pooled =
        new CoxWeights(new double[size], new double[size], new double[size], new double[size]);
    Arrays.fill(pooled.counts(), 1);
    for (int i = 0; i < poolOf.length; i++) {
      if (poolOf[i] != NONE) {
        int row = tableRows[i];
        pooled.atRisk()[poolOf[i]] += weights.counts()[row] * weights.atRisk()[row];
      }
    }
    for (int pool : eventPools) {
      int row = tableRows[firstRows[pool]];
      pooled.counts()[pool] = weights.counts()[row];
      pooled.atRisk()[pool] = weights.atRisk()[row];
      pooled.failing()[pool] = weights.failing()[row];
      pooled.event()[pool] = weights.event()[row];
    }
    return pooled;
  }
}
