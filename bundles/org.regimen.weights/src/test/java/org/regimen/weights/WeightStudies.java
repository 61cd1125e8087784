package org.regimen.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Analysis;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.data.Rows;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StructuralCohort;
import org.regimen.testing.StubEstimator;
import org.regimen.testing.StudyRunner;

/** Runs studies with an estimator that only fits the weights and writes them out. */
final class WeightStudies {
  /** The estimand that is the sum of the final weights over the rows of a sample. */
  static final String TOTAL = "total-weight";

  /** The roles in a file with one row a subject. */
  static final String POINT = "stop: t, treatment: a, outcome: y";

  /** Of eight with l = 0, two are treated. Of four with l = 1, three are. */
  static final String TWELVE =
      IntStream.rangeClosed(1, 12)
          .mapToObj(
              id ->
                  CohortDraws.csvLine(
                      id, 1, id > 8 ? 1 : 0, id <= 2 || (id > 8 && id < 12) ? 1 : 0, id % 2))
          .collect(Collectors.joining("", "id,t,l,a,y\n", ""));

  /** The roles in a {@link StructuralCohort}. */
  static final String STRUCTURAL =
      "start: from, stop: to, treatment: treated, outcome: died, censoring: lost";

  private WeightStudies() {}

  /** The weights of a marginal curve, given the insides of the keys data and weights. */
  static ResultLookup run(Path folder, String roles, String weights, String data) {
    return runner(folder, true).run(study(roles, weights), data);
  }

  static String study(String roles, String weights) {
    return """
        data: {file: data.csv, id: id, %s}
        weights: {%s}
        analyses: {main: {estimator: stub, write_weights: true}}
        """
        .formatted(roles, weights);
  }

  /** If not marginal, the weights are those of a structural model. */
  static StudyRunner runner(Path folder, boolean marginal) {
    return new StudyRunner(
        folder,
        new StubEstimator(List.of(InverseWeights.WRITE), analysis -> prepare(analysis, marginal)));
  }

  private static Prepared prepare(Analysis analysis, boolean marginal) {
    InverseWeights models =
        marginal
            ? InverseWeights.marginal(analysis)
            : InverseWeights.conditional(
                analysis, analysis.cohort(), subject -> 1, analysis.findings());
    return sample -> {
      Result.Builder out = new Result.Builder();
      InverseWeights.Fitted fitted = models.fit(sample, out);
      double[] weights = fitted.truncate(fitted.combine(fitted.treatment()));
      if (sample.isOriginal()) {
        fitted.diagnose(out);
        fitted.describe("", fitted.treatment(), weights, out);
      }
      out.add(
          Estimate.of(
              Key.of(new Estimand(TOTAL, Estimand.Kind.MEASURE), ""),
              Arrays.stream(Rows.product(weights, fitted.counts())).sum()));
      return out.build();
    };
  }

  /** Asserts a column of row-weights.csv. */
  static void assertWeights(ResultLookup run, String column, double... expected) {
    assertThat(run.column("row-weights", column))
        .as(column)
        .containsExactly(expected, within(1e-7));
  }

  /** Some columns, named with spaces between, of the first row that has the given texts. */
  static double[] cells(ResultLookup run, String table, String columns, String... where) {
    return Stream.of(columns.split(" "))
        .mapToDouble(column -> run.column(table, column, where)[0])
        .toArray();
  }
}
