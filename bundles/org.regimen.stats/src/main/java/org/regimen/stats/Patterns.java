package org.regimen.stats;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a regression that have the same terms and response, of which a refit reads one with
 * the weight of all. A model in time and a few baseline terms has far fewer patterns than rows.
 */
final class Patterns {
  /** The search for patterns gives up at this many, or at half the rows. */
  private static final int MOST = 50_000;

  private final Design design;
  private final double[] response;
  private int @Nullable [] leaders;

  /** The patterns are found at the first refit, which may never come. */
  Patterns(Design design, double[] response) {
    this.design = design;
    this.response = response;
  }

  /** New weights with the same likelihood, in which each pattern's are moved to its first row. */
  double[] pool(double[] weights) {
    int[] first = leaders();
    if (first.length == 0) {
      return weights.clone();
    }
    int[] rows = design.rows();
    double[] pooled = new double[weights.length];
    for (int i = 0; i < rows.length; i++) {
      pooled[first[i]] += weights[rows[i]];
    }
    return pooled;
  }

  /** For each of the design's rows, the first of its pattern; none if pooling would not pay. */
  private synchronized int[] leaders() {
    if (leaders == null) {
      double[][] columns =
          Stream.concat(
                  design.basis().stream().skip(1).map(BasisColumn::source), Stream.of(response))
              .toArray(double[][]::new);
      int[] rows = design.rows();
      leaders = Alike.leaders(columns, rows, Math.min(MOST, rows.length / 2)).orElse(new int[0]);
    }
    return leaders;
  }
}
