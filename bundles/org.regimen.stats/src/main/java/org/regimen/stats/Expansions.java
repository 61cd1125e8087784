package org.regimen.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each subject's logistic log likelihood as a Taylor polynomial about the full fit. A resample's is
 * their sum by its counts, whose maximum is found without reading a row. With few terms and many
 * rows a subject, that leaves two or three passes over the rows, on which the search still ends.
 */
final class Expansions implements Approach {
  private static final int HIGHEST_DEGREE = 4;
  private static final int LEAST_DEGREE = 3;

  /** Summing this many coefficients costs about as much as reading a row once. */
  private static final int COEFFICIENTS_PER_ROW = 40;

  private static final int PASSES_SAVED = 4;

  /** They then take some 20 MiB. */
  private static final int MOST_COEFFICIENTS = 1 << 22;

  private final Design design;
  private final double[] response;
  private final KeptWeights fullWeights;
  private final double[] origin;
  private final Monomials monomials;
  private @Nullable Table table;

  /**
   * One subject's polynomial. The time goes on reading these from memory, so the coefficients past
   * the information, which only refine a start, have half the digits.
   *
   * @param row the one whose weight tells the subject's count
   * @param mark the sum of the subject's full weights times their {@link Table#marks}
   */
  private record Subject(int row, double mark, double[] quadratic, float[] higher) {}

  /**
   * All the polynomials.
   *
   * @param marks an arbitrary positive number for each of the design's rows, and 0 for the others
   */
  private record Table(List<Subject> subjects, double[] marks) {}

  private Expansions(
      Design design, double[] response, double[] weights, Solution full, int degree) {
    this.design = design;
    this.response = response;
    fullWeights = new KeptWeights(weights);
    origin = full.parameters();
    monomials = new Monomials(origin.length, degree);
  }

  /** Expansions of the highest degree that pays. They are made at the first refit. */
  static Optional<Approach> of(Design design, double[] response, double[] weights, Solution full) {
    int subjects = design.subjectStarts().length - 1;
    double room = Math.min(MOST_COEFFICIENTS, (double) COEFFICIENTS_PER_ROW * design.rows().length);
    for (int degree = HIGHEST_DEGREE; degree >= LEAST_DEGREE && subjects > 0; degree--) {
      if (subjects * Monomials.count(design.basis().size(), degree) <= room) {
        return Optional.of(new Expansions(design, response, weights, full, degree));
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean pays(int rows) {
    int subjects = design.subjectStarts().length - 1;
    return (long) subjects * monomials.size() < (long) PASSES_SAVED * COEFFICIENTS_PER_ROW * rows;
  }

  @Override
  public Solution approach(Newton.Objective whole, double[] weights) {
    return sum(weights).map(monomials::polynomial).map(this::maximise).orElse(Solution.NONE);
  }

  private Solution maximise(Newton.Objective polynomial) {
    Solution step = Newton.approach(polynomial, new double[origin.length]).measured(polynomial);
    if (!step.isRegular() || !Newton.hasFullRank(step.information())) {
      return Solution.NONE;
    }
    double[] near = origin.clone();
    Kernels.addScaled(1, step.parameters(), near, near.length);
    return Solution.at(near, Double.NaN, true).with(step.information());
  }

  /**
   * The coefficients under some weights. There are none unless each subject's weights are a
   * multiple of their full ones, as the sum of the marks shows.
   */
  private Optional<double[]> sum(double[] weights) {
    Table all = table();
    int low = lowCoefficients();
    double[] sum = new double[monomials.size()];
    float[] higher = new float[sum.length - low];
    double mark = 0;
    for (Subject subject : all.subjects()) {
      if (weights[subject.row()] != 0) {
        double count = weights[subject.row()] / fullWeights.at(subject.row());
        mark += count * subject.mark();
        Kernels.addScaled(count, subject.quadratic(), sum, low);
        addScaled((float) count, subject.higher(), higher);
      }
    }
    for (int m = low; m < sum.length; m++) {
      sum[m] = higher[m - low];
    }
    double ratio = mark / Kernels.dot(weights, all.marks(), weights.length);
    return Math.abs(ratio - 1) < 1e-11 ? Optional.of(sum) : Optional.empty();
  }

  private static void addScaled(float factor, float[] x, float[] sum) {
    for (int m = 0; m < sum.length; m++) {
      sum[m] += factor * x[m];
    }
  }

  private int lowCoefficients() {
    return (int) Monomials.count(origin.length, 2);
  }

  private synchronized Table table() {
    if (table == null) {
      double[] marks = new double[response.length];
      RandomStream random = new RandomStream(1);
      for (int row : design.rows()) {
        marks[row] = 1 + random.uniform();
      }
      int[] starts = design.subjectStarts();
      table =
          new Table(
              IntStream.range(1, starts.length)
                  .mapToObj(
                      s ->
                          expand(
                              Arrays.copyOfRange(design.rows(), starts[s - 1], starts[s]), marks))
                  .toList(),
              marks);
    }
    return table;
  }

  private Subject expand(int[] rows, double[] marks) {
    double[] sums = new double[monomials.size()];
    double mark = 0;
    for (int row : rows) {
      double[] x = new double[origin.length];
      Arrays.setAll(x, j -> design.basis().get(j).value(row));
      double[] derivatives = derivatives(response[row], Kernels.dot(x, origin, x.length));
      Kernels.addScaled(fullWeights.at(row), monomials.taylor(derivatives, x), sums, sums.length);
      mark += fullWeights.at(row) * marks[row];
    }
    int low = lowCoefficients();
    float[] higher = new float[sums.length - low];
    for (int m = low; m < sums.length; m++) {
      higher[m - low] = (float) sums[m];
    }
    return new Subject(rows[0], mark, Arrays.copyOf(sums, low), higher);
  }

  /** Those of a row's log likelihood in its log odds, from the first to the fourth. */
  private static double[] derivatives(double y, double logOdds) {
    double p = 1 / (1 + StrictMath.exp(-logOdds));
    double variance = p * (1 - p);
    return new double[] {y - p, -variance, -variance * (1 - 2 * p), -variance * (1 - 6 * variance)};
  }
}
