package org.regimen.data.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A growable list of doubles. It is stored in blocks, so that growing never copies a long array.
 */
final class DoubleList {
  private static final int BLOCK = 1 << 13;

  private final List<double[]> full = new ArrayList<>();
  private double[] last = new double[8];
  private int used;

  void add(double value) {
    if (used == BLOCK) {
      full.add(last);
      last = new double[BLOCK];
      used = 0;
    } else if (used == last.length) {
      last = Arrays.copyOf(last, 2 * used);
    }
    last[used++] = value;
  }

  int size() {
    return full.size() * BLOCK + used;
  }

  /** All the numbers, leaving this list empty. */
  double[] drain() {
    double[] all = new double[size()];
    for (int block = 0; block < full.size(); block++) {
      System.arraycopy(full.get(block), 0, all, block * BLOCK, BLOCK);
    }
    System.arraycopy(last, 0, all, all.length - used, used);
    full.clear();
    last = new double[8];
    used = 0;
    return all;
  }
}
