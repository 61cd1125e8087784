package org.regimen.stats.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.stats.internal.design.BasisColumn;
import org.regimen.stats.kernel.BlockArithmetic;
import org.regimen.stats.kernel.LinearAlgebra;

class PackedRowsTest {
  private static final double[] X = IntStream.range(0, 4500).mapToDouble(Math::sin).toArray();
  private static final double[] Y = IntStream.range(0, 4500).mapToDouble(Math::cos).toArray();
  private static final double[] W = IntStream.range(0, 4500).asDoubleStream().toArray();
  private static final List<BasisColumn> BASIS =
      List.of(
          new BasisColumn(0, new double[0], 0, 1, new double[0]),
          new BasisColumn(1, X, 0.5, 2, new double[0]));

  @ParameterizedTest
  @ValueSource(ints = {0, 12, 1000})
  void blocksAreTheSameWhateverIsKeptAndWhicheverFitCameBetween(int allowance) {
    int[] rows = IntStream.range(0, 1500).map(i -> 3 * i).toArray();
    PackedRows packed = new PackedRows(BASIS, rows, Y, W, allowance);
    for (int pass = 0; pass < 3; pass++) {
      for (int block = 0; block < packed.blocks(); block++) {
        int from = block * BlockArithmetic.SIZE;
        int[] own = Arrays.copyOfRange(rows, from, from + packed.size(block));
        double[][] x = packed.read(block);
        assertThat(x[1])
            .startsWith(Arrays.stream(own).mapToDouble(row -> (X[row] - 0.5) * 2).toArray());
        assertThat(x[2]).startsWith(LinearAlgebra.select(Y, own));
        assertThat(x[3]).startsWith(LinearAlgebra.select(W, own));
      }
      if (pass == 1) {
        new PackedRows(BASIS, new int[] {7, 8}, W, X).read(0);
      }
    }
  }
}
