package org.regimen.formula;

/** The functions of one number. */
enum UnaryOperation implements Operation.Pointwise {
  NEGATE,
  NOT,
  LOG,
  LOG10,
  EXP,
  SQRT,
  ABS,
  FLOOR,
  IS_MISSING;

  @Override
  public void apply(double[][] arguments, double[] out, int size) {
    double[] x = arguments[0];
    for (int i = 0; i < size; i++) {
      out[i] = of(x[i]);
    }
  }

  private double of(double x) {
    return switch (this) {
      case NEGATE -> -x;
      case NOT -> Double.isNaN(x) ? Double.NaN : x == 0 ? 1 : 0;
      case LOG -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case EXP -> Math.exp(x);
      case SQRT -> Math.sqrt(x);
      case ABS -> Math.abs(x);
      case FLOOR -> Math.floor(x);
      case IS_MISSING -> Double.isNaN(x) ? 1 : 0;
    };
  }
}
