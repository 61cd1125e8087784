package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.testing.NestedAftCohort;
import org.regimen.testing.ResultLookup;

/** The studies that the tests share. */
final class SnaftStudies {
  static final String NEVER_AND_ALWAYS =
      "strategies: {never: {set: 0}, always: {set: 1}}\nreference: never\n";

  private SnaftStudies() {}

  /**
   * The right models for a cohort from {@link NestedAftCohort}, with more keys for the analysis.
   */
  static String simulated(String... keys) {
    return """
        data:
          file: data.csv
          id: id
          start: from
          stop: to
          treatment: therapy
          outcome: death
          censoring: lost
          planned_end: end
        weights:
          treatment: {denominator: from + male + ill + marker}
          censoring: {denominator: ill + marker + therapy}
        """
        + analysis(keys);
  }

  static String analysis(String... keys) {
    return "analyses:\n  main:\n    estimator: snaft\n"
        + Arrays.stream(keys).map(key -> "    " + key + "\n").collect(Collectors.joining());
  }

  /** The cohort of the example. */
  static String example() {
    return NestedAftCohort.of(-0.7).cohort(1500, 2005);
  }

  /** A column of psi-curve.csv at the point nearest to a psi. */
  static double curveAt(ResultLookup run, String column, double psi) {
    double[] grid = run.column("psi-curve", "psi");
    int nearest =
        IntStream.range(0, grid.length)
            .boxed()
            .min(Comparator.comparingDouble(k -> Math.abs(grid[k] - psi)))
            .orElseThrow();
    return run.column("psi-curve", column)[nearest];
  }
}
