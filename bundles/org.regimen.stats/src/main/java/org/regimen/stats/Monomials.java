package org.regimen.stats;

/**
 * The products of some variables, by degree from 1 up. Each is an earlier one times a variable, and
 * is divided by the factorials of its powers, as in Taylor's series. A monomial's derivative is
 * then simply the one with a factor less.
 */
final class Monomials {
  private final int variables;

  /** The arrays begin with the constant 1, which has no coefficient. */
  private final int[] degrees;

  private final int[] parents;
  private final int[] lasts;

  /** The inverse of the power of the last variable. */
  private final double[] shares;

  /** For each variable and each monomial below the highest degree, the place of their product. */
  private final int[][] times;

  Monomials(int variables, int degree) {
    this.variables = variables;
    int count = 1 + (int) count(variables, degree);
    degrees = new int[count];
    parents = new int[count];
    lasts = new int[count];
    shares = new double[count];
    times = new int[variables][1 + (int) count(variables, degree - 1)];
    int[] powers = new int[count];
    int next = 1;
    for (int parent = 0; next < count; parent++) {
      for (int j = lasts[parent]; j < variables; j++, next++) {
        degrees[next] = degrees[parent] + 1;
        parents[next] = parent;
        lasts[next] = j;
        powers[next] = j == lasts[parent] ? powers[parent] + 1 : 1;
        shares[next] = 1.0 / powers[next];
        times[j][parent] = next;
      }
      for (int j = 0; j < lasts[parent]; j++) {
        times[j][parent] = -1;
      }
    }
    for (int[] product : times) {
      // A variable that comes before the last one is put into the parent.
      for (int m = 0; m < product.length; m++) {
        product[m] = product[m] < 0 ? times[lasts[m]][product[parents[m]]] : product[m];
      }
    }
  }

  /** How many there are: (variables + degree) choose degree, less 1. */
  static double count(int variables, int degree) {
    double count = 1;
    for (int k = 1; k <= degree; k++) {
      count = count * (variables + k) / k;
    }
    return count - 1;
  }

  int size() {
    return degrees.length - 1;
  }

  /** The coefficients of f(x'b) as a polynomial in b, from the derivatives of f at 0. */
  double[] taylor(double[] derivatives, double[] x) {
    double[] products = new double[degrees.length];
    double[] coefficients = new double[size()];
    products[0] = 1;
    for (int m = 1; m < products.length; m++) {
      products[m] = products[parents[m]] * x[lasts[m]];
      coefficients[m - 1] = derivatives[degrees[m] - 1] * products[m];
    }
    return coefficients;
  }

  /** The polynomial with these coefficients, as a log likelihood of the variables. */
  Newton.Objective polynomial(double[] coefficients) {
    return (b, withInformation) -> {
      double[] values = new double[degrees.length];
      values[0] = 1;
      double sum = 0;
      for (int m = 1; m < values.length; m++) {
        values[m] = values[parents[m]] * b[lasts[m]] * shares[m];
        sum += coefficients[m - 1] * values[m];
      }
      double[] gradient = new double[variables];
      for (int j = 0; j < variables; j++) {
        for (int m = 0; m < times[j].length; m++) {
          gradient[j] += coefficients[times[j][m] - 1] * values[m];
        }
      }
      return new Newton.Evaluation(
          sum, gradient, withInformation ? information(coefficients, values) : new double[0][]);
    };
  }

  /** The lower triangle alone. */
  private double[][] information(double[] coefficients, double[] values) {
    double[][] information = new double[variables][variables];
    int highest = degrees[degrees.length - 1];
    for (int j = 0; j < variables; j++) {
      for (int k = 0; k <= j; k++) {
        for (int m = 0; degrees[m] <= highest - 2; m++) {
          information[j][k] -= coefficients[times[j][times[k][m]] - 1] * values[m];
        }
      }
    }
    return information;
  }
}
