package org.regimen.estimator.snaft;

import java.util.List;
import org.regimen.api.Options;

/** A closed range of values of psi. It is empty if {@code from} exceeds {@code to}. */
record PsiRange(double from, double to) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The bounds of the search. */
  static PsiRange search(Options options) {
    List<Double> bounds = options.get(Snaft.SEARCH);
    return new PsiRange(bounds.get(0), bounds.get(1));
  }

  /** The range of psi over which a + b exp(psi) is at least 0. */
  static PsiRange notNegative(double a, double b) {
    if (a >= 0 && b >= 0) {
      return new PsiRange(-INFINITY, INFINITY);
    }
    if (a <= 0 && b <= 0) {
      return new PsiRange(INFINITY, -INFINITY);
    }
    double root = Math.log(-a / b);
    return b > 0 ? new PsiRange(root, INFINITY) : new PsiRange(-INFINITY, root);
  }

  PsiRange intersect(PsiRange other) {
    return new PsiRange(Math.max(from, other.from), Math.min(to, other.to));
  }

  boolean contains(double psi) {
    return from <= psi && psi <= to;
  }

  double width() {
    return to - from;
  }

  double middle() {
    return (from + to) / 2;
  }

  /** The nearest value in this span. */
  double clamp(double psi) {
    return Math.max(from, Math.min(to, psi));
  }
}
