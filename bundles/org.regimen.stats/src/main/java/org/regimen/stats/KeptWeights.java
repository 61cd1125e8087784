package org.regimen.stats;

import java.util.Arrays;
import org.regimen.stats.kernel.Blocks;

/** A copy of a fit's weights for later, which takes no memory if all are 1. */
final class KeptWeights {
  private final int size;
  private final double[] values;

  KeptWeights(double[] weights) {
    size = weights.length;
    values = Blocks.allBetween(weights, 1, 1, size) ? new double[0] : weights.clone();
  }

  double at(int row) {
    return values.length == 0 ? 1 : values[row];
  }

  /** A new array of them. */
  double[] toArray() {
    double[] all = new double[size];
    Arrays.setAll(all, this::at);
    return all;
  }
}
