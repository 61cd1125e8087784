package org.regimen.stats;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Data made by formula, so that R can make the same: {@code i = 1:300; x = sin(i); z = (i * 7) %%
 * 5; u = (i * 0.6180339887498949) %% 1}.
 */
final class RegressionData {
  static final int N = 300;
  static final double[] X = column(Math::sin);
  static final double[] Z = column(i -> i * 7 % 5);
  static final double[] U = column(i -> i * 0.6180339887498949 % 1);

  private RegressionData() {}

  /** A column from R's index, which starts at 1. */
  static double[] column(IntToDoubleFunction value) {
    return IntStream.rangeClosed(1, N).mapToDouble(value).toArray();
  }

  static double[] byRow(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  static double[] ones(int rows) {
    return byRow(rows, row -> 1);
  }

  static Design design(double[]... columns) {
    return Design.of(columns, IntStream.range(0, columns[0].length).toArray(), true);
  }

  static double expit(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  static double[] values(Fit fit) {
    return fit.predictors().get(0).values();
  }

  static double[] errors(Fit fit) {
    return byRow(values(fit).length, fit.predictors().get(0)::standardError);
  }

  static List<Coefficients.Status> statuses(Fit fit) {
    return IntStream.range(0, values(fit).length)
        .mapToObj(fit.predictors().get(0)::status)
        .toList();
  }
}
