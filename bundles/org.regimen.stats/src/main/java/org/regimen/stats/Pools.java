package org.regimen.stats;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows of a Cox model, pooled. Rows with no event that have the same terms and are at risk at
 * the same times enter the likelihood only through the sum of their weights, and rows that are at
 * risk at no event time do not enter it at all. A model of treatment alone thus has a few pools an
 * event time, however many rows there are.
 */
final class Pools {
  private static final int NONE = -1;

  private final int[] tableRows;
  private final int[] poolOf;
  private final int[] leaders;
  private final int[] eventPools;
  private final RiskSets sets;
  private final double[][] x;

  /**
   * Pools the rows of a design.
   *
   * @param tableRows the table's row for each of them
   */
  Pools(int[] tableRows, RiskSets rowSets, double[][] columns, boolean[] fails) {
    this.tableRows = tableRows;
    poolOf = new int[tableRows.length];
    int[] found = new int[tableRows.length];
    int count = 0;
    // An open hash table of first rows, because a map would box several objects a row.
    int[] slots = new int[4 * Integer.highestOneBit(tableRows.length)];
    Arrays.fill(slots, NONE);
    for (int i = 0; i < tableRows.length; i++) {
      int leader =
          fails[i] ? i : rowSets.isEverAtRisk(i) ? leader(i, slots, rowSets, columns) : NONE;
      if (leader == i) {
        found[count] = i;
        poolOf[i] = count++;
      } else {
        poolOf[i] = leader == NONE ? NONE : poolOf[leader];
      }
    }
    leaders = Arrays.copyOf(found, count);
    eventPools = IntStream.range(0, count).filter(pool -> fails[found[pool]]).toArray();
    sets = rowSets.select(leaders);
    x =
        Arrays.stream(columns)
            .map(column -> Kernels.select(column, leaders))
            .toArray(double[][]::new);
  }

  /** The first row that is like this one. */
  private static int leader(int row, int[] slots, RiskSets sets, double[][] columns) {
    long hash = sets.span(row);
    for (double[] column : columns) {
      hash =
          (Long.rotateLeft(hash, 29) ^ Double.doubleToRawLongBits(column[row]))
              * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1L));
    while (slots[slot] != NONE && !areAlike(row, slots[slot], sets, columns)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] == NONE) {
      slots[slot] = row;
    }
    return slots[slot];
  }

  private static boolean areAlike(int row, int other, RiskSets sets, double[][] columns) {
    for (double[] column : columns) {
      if (column[row] != column[other]) {
        return false;
      }
    }
    return sets.span(row) == sets.span(other);
  }

  /** The likelihood under weights that span the whole table. */
  PartialLikelihood likelihood(CoxWeights weights, Ties ties) {
    int size = leaders.length;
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
      int row = tableRows[leaders[pool]];
      pooled.counts()[pool] = weights.counts()[row];
      pooled.atRisk()[pool] = weights.atRisk()[row];
      pooled.failing()[pool] = weights.failing()[row];
      pooled.event()[pool] = weights.event()[row];
    }
    return new PartialLikelihood(sets, x, eventPools, pooled, ties);
  }
}
