package org.regimen.formula;

import org.regimen.stats.kernel.BlockArithmetic;

/** The operators on two numbers. As in R, NA & FALSE is FALSE and NA | TRUE is TRUE. */
enum BinaryOperation implements Operation.Pointwise {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  MODULO,
  MIN,
  MAX,
  EQUAL,
  UNEQUAL,
  LESS,
  AT_MOST,
  AND,
  OR;

  @Override
  public void apply(double[][] arguments, double[] out, int size) {
    apply(arguments[0], arguments[1], out, size);
  }

  /**
   * Applies the operator to a block of values. The operators on which simulations spend most time
   * have specialised loops.
   */
  void apply(double[] a, double[] b, double[] out, int size) {
    switch (this) {
      case ADD -> add(a, b, out, size);
      case MULTIPLY -> BlockArithmetic.multiply(a, b, out, size);
      case LESS -> BlockArithmetic.compare(a, b, new double[] {1, 0, 0}, out, size);
      case AT_MOST -> BlockArithmetic.compare(a, b, new double[] {1, 1, 0}, out, size);
      case EQUAL -> BlockArithmetic.compare(a, b, new double[] {0, 1, 0}, out, size);
      case UNEQUAL -> BlockArithmetic.compare(a, b, new double[] {1, 0, 1}, out, size);

      default -> applyElementwise(a, b, out, size);
    }
  }

  private void applyElementwise(double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = of(a[i], b[i]);
    }
  }

  private static void add(double[] a, double[] b, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = a[i] + b[i];
    }
  }

  private double of(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> a == 1 ? 1 : Math.pow(a, b);
      case MODULO -> a - Math.floor(a / b) * b;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case EQUAL -> truthUnlessMissing(a, b, a == b);
      case UNEQUAL -> truthUnlessMissing(a, b, a != b);
      case LESS -> truthUnlessMissing(a, b, a < b);
      case AT_MOST -> truthUnlessMissing(a, b, a <= b);
      case AND -> a == 0 || b == 0 ? 0 : truthUnlessMissing(a, b, true);
      case OR -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : truthUnlessMissing(a, b, false);
    };
  }

  private static double truthUnlessMissing(double a, double b, boolean truth) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : truth ? 1 : 0;
  }
}
