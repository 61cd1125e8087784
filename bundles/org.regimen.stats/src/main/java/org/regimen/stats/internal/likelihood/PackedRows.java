package org.regimen.stats.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.regimen.stats.internal.design.BasisColumn;
import org.regimen.stats.kernel.BlockArithmetic;

/**
 * The rows of one fit, copied from the shared columns into blocks that lie together in memory. A
 * block has the basis columns, then the response, then the weights.
 *
 * <p>A fit reads its rows many times, so a thread keeps the blocks of its latest fit and reuses
 * their memory for the next. Blocks past its allowance are copied anew at each reading.
 *
 * <p>Keeping the blocks saves 24 to 36% of the large g-formula benchmark.
 */
final class PackedRows {
  /**
   * The columns of 256 rows that a thread may keep: 128 MiB, or its share of an eighth of the heap.
   */
  private static final long ALLOWANCE =
      Math.min(
              128L << 20,
              Runtime.getRuntime().maxMemory() / 8 / Runtime.getRuntime().availableProcessors())
          / (Double.BYTES * BlockArithmetic.SIZE);

  private static final ThreadLocal<Store> STORE = ThreadLocal.withInitial(Store::new);

  private final List<BasisColumn> basis;
  private final int[] rows;
  private final double[] response;
  private final double[] weights;
  private final double[][] block;
  private final double[] constant = new double[BlockArithmetic.SIZE];
  private final int keptBlocks;
  private final Store store;

  /**
   * Identifies this fit to the thread's store, which must not keep a reference to the fit's data.
   */
  private final Object identity = new Object();

  private static final class Store {
    final List<double[]> columns = new ArrayList<>();
    Object owner = this;
    int filled;

    double[] column(int number) {
      while (columns.size() <= number) {
        columns.add(new double[BlockArithmetic.SIZE]);
      }
      return columns.get(number);
    }
  }

  /** For use by the calling thread alone. */
  PackedRows(List<BasisColumn> basis, int[] rows, double[] response, double[] weights) {
    this(basis, rows, response, weights, ALLOWANCE);
  }

  PackedRows(
      List<BasisColumn> basis, int[] rows, double[] response, double[] weights, long allowance) {
    this.basis = basis;
    this.rows = rows;
    this.response = response;
    this.weights = weights;
    store = STORE.get();
    block = new double[basis.size() + 2][];
    keptBlocks = (int) (allowance / block.length);
    Arrays.fill(constant, basis.get(0).scale());
    block[0] = constant;
  }

  int blocks() {
    return (rows.length + BlockArithmetic.SIZE - 1) / BlockArithmetic.SIZE;
  }

  int size(int number) {
    return Math.min(BlockArithmetic.SIZE, rows.length - number * BlockArithmetic.SIZE);
  }

  /**
   * A block's columns, which hold until the next call. Blocks are read in order, from the first.
   */
  double[][] read(int number) {
    if (!identity.equals(store.owner)) {
      store.owner = identity;
      store.filled = 0;
    }
    int first = Math.min(number, keptBlocks) * (block.length - 1);
    for (int j = 1; j < block.length; j++) {
      block[j] = store.column(first + j - 1);
    }
    if (number >= store.filled) {
      copy(number * BlockArithmetic.SIZE, size(number));
      store.filled = Math.min(number + 1, keptBlocks);
    }
    return block;
  }

  private void copy(int from, int size) {
    int width = basis.size();
    for (int j = 1; j < width; j++) {
      basis.get(j).gather(rows, from, size, block[j]);
    }
    double[] y = block[width];
    double[] w = block[width + 1];
    for (int i = 0; i < size; i++) {
      y[i] = response[rows[from + i]];
      w[i] = weights[rows[from + i]];
    }
  }
}
