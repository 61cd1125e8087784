package org.regimen.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.regimen.stats.kernel.Sums;

/**
 * Finds the dependent terms of a design, and a well-conditioned basis for the others.
 *
 * <p>Terms are centred and scaled. Cross products square the condition number, so a term that the
 * earlier ones nearly explain (a calendar year cubed) is replaced by its residual, computed from
 * the rows themselves. That gives the accuracy of a QR decomposition while most columns stay
 * shared.
 */
final class Basis {
  /** A term with less than this share of its variance unexplained is replaced by its residual. */
  private static final double NEARLY_DEPENDENT = 1e-5;

  /** A residual smaller than this, beside the term's spread, is rounding. */
  private static final double DEPENDENT = 1e-9;

  /** A spread smaller than this, beside the term's mean, is rounding. */
  private static final double CONSTANT = 1e-13;

  private final int[] rows;
  private final List<BasisColumn> kept = new ArrayList<>();
  private final Map<Integer, double[]> dependent = new TreeMap<>();

  /** The Cholesky factor of the kept columns' mean cross products, row by row. */
  private final List<double[]> lower = new ArrayList<>();

  private final BitSet replaced = new BitSet();

  Basis(double[][] terms, int[] rows, boolean intercept) {
    this.rows = rows;
    List<BasisColumn> standard = new ArrayList<>();
    double[] one = new double[terms.length + 1];
    one[0] = 1;
    standard.add(new BasisColumn(0, new double[0], 0, intercept ? 1 : 0, one));
    for (int j = 0; j < terms.length; j++) {
      standard.add(standardise(terms, j, intercept));
    }
    double[][] products = meanCrossProducts(standard);
    kept.add(standard.get(0));
    lower.add(new double[] {1});
    for (BasisColumn column : standard.subList(1, standard.size())) {
      admit(column, products[column.term()]);
    }
  }

  List<BasisColumn> columns() {
    return List.copyOf(kept);
  }

  /** For each dependent term, a combination of the intercept and terms that is 0 in every row. */
  Map<Integer, double[]> dependent() {
    return dependent;
  }

  private BasisColumn standardise(double[][] terms, int j, boolean intercept) {
    double[] source = terms[j];
    double origin = source[rows[0]];
    double sum = 0;
    double squares = 0;
    for (int row : rows) {
      sum += source[row] - origin;
    }
    double centre = intercept ? origin + sum / rows.length : 0;
    for (int row : rows) {
      squares += (source[row] - centre) * (source[row] - centre);
    }
    double spread = Math.sqrt(squares / rows.length);
    boolean varies = spread > CONSTANT * Math.abs(centre);
    double[] recipe = new double[terms.length + 1];
    recipe[j + 1] = varies ? 1 / spread : 1;
    recipe[0] = -centre * recipe[j + 1];
    return new BasisColumn(j + 1, source, centre, varies ? 1 / spread : 0, recipe);
  }

  /** The lower triangle alone. */
  private double[][] meanCrossProducts(List<BasisColumn> columns) {
    Sums sums = new Sums();
    int p = columns.size();
    double[][] products = new double[p][p];
    double[][] block = new double[p][Design.BLOCK];
    double[] share = new double[Design.BLOCK];
    Arrays.fill(share, 1.0 / rows.length);
    for (int from = 0; from < rows.length; from += Design.BLOCK) {
      int size = Math.min(Design.BLOCK, rows.length - from);
      for (int j = 0; j < p; j++) {
        columns.get(j).gather(rows, from, size, block[j]);
      }
      sums.addCrossProducts(block, share, size, products);
    }
    return products;
  }

  private void admit(BasisColumn column, double[] products) {
    if (column.scale() == 0) {
      dependent.put(column.term(), column.recipe());
      return;
    }
    int size = kept.size();
    double[] row = new double[size + 1];
    for (int k = 0; k < size; k++) {
      BasisColumn other = kept.get(k);
      row[k] = replaced.get(k) ? meanProduct(other, column.values(rows)) : products[other.term()];
    }
    forward(row);
    double unexplained = 1 - Kernels.dot(row, row, size);
    if (unexplained > NEARLY_DEPENDENT) {
      row[size] = Math.sqrt(unexplained);
      kept.add(column);
      lower.add(row);
    } else {
      admitResidual(column);
    }
  }

  private void admitResidual(BasisColumn column) {
    double[] residual = column.values(rows);
    double[] recipe = column.recipe().clone();
    double rounding = DEPENDENT + CONSTANT * Math.abs(column.centre()) * column.scale();
    double spread = 1;
    for (int round = 0; round < 3 && spread > rounding; round++) {
      double[] slopes = regress(residual);
      for (int k = 0; k < kept.size(); k++) {
        Kernels.addScaled(-slopes[k], kept.get(k).values(rows), residual, rows.length);
        Kernels.addScaled(-slopes[k], kept.get(k).recipe(), recipe, recipe.length);
      }
      spread = Math.sqrt(Kernels.dot(residual, residual, rows.length) / rows.length);
    }
    if (spread <= rounding) {
      dependent.put(column.term(), recipe);
      return;
    }
    double[] source = new double[column.source().length];
    for (int i = 0; i < rows.length; i++) {
      source[rows[i]] = residual[i];
    }
    for (int j = 0; j < recipe.length; j++) {
      recipe[j] /= spread;
    }
    double[] row = new double[kept.size() + 1];
    row[kept.size()] = 1;
    replaced.set(kept.size());
    kept.add(new BasisColumn(column.term(), source, 0, 1 / spread, recipe));
    lower.add(row);
  }

  /** The least-squares slopes of the values on the kept columns. */
  private double[] regress(double[] values) {
    double[] slopes = kept.stream().mapToDouble(column -> meanProduct(column, values)).toArray();
    forward(slopes);
    for (int k = slopes.length - 1; k >= 0; k--) {
      slopes[k] /= lower.get(k)[k];
      Kernels.addScaled(-slopes[k], lower.get(k), slopes, k);
    }
    return slopes;
  }

  private void forward(double[] right) {
    for (int k = 0; k < lower.size(); k++) {
      right[k] = (right[k] - Kernels.dot(lower.get(k), right, k)) / lower.get(k)[k];
    }
  }

  private double meanProduct(BasisColumn column, double[] values) {
    return Kernels.dot(column.values(rows), values, rows.length) / rows.length;
  }
}
