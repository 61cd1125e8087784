package org.regimen.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimen.weights.WeightStudies.STRUCTURAL;
import static org.regimen.weights.WeightStudies.cells;
import static org.regimen.weights.WeightStudies.run;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.data.Rows;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StructuralCohort;

/**
 * The values are from R 4.2.2 on the first 300 people of examples/structural-cox, where by(x, f) is
 * ave(x, id, FUN = f):
 *
 * <pre>{@code
 * p <- function(f) { q <- fitted(glm(f, binomial, d)); ifelse(treated, q, 1 - q) }
 * s <- function(f) 1 - predict(glm(f, binomial, d[!died, ]), d, "response")
 * tw <- by(p(treated ~ from) / p(treated ~ male + lag(treated) + sick), cumprod)
 * r <- s(lost ~ 1) / s(lost ~ sick + male); cw <- by(r, cumprod) / r; w <- tw * cw
 * }</pre>
 */
class WeightsAgainstRTest {
  private static final String WEIGHTS =
      "treatment: {numerator: from, denominator: male + lag(treated) + sick}, censoring: {numerator: 1, denominator: sick + male}";

  @TempDir private Path folder;

  private ResultLookup fit(String more) {
    return run(folder, STRUCTURAL, WEIGHTS + more, StructuralCohort.cohort(300, 2012));
  }

  private static void assertSummary(ResultLookup run, String weight, double... expected) {
    assertThat(
            cells(
                run, "weights", "rows mean sd p5 p99 effective_size", "weight", weight, "time", ""))
        .as(weight)
        .containsExactly(expected, within(1e-6));
  }

  @Test
  void theWeightsAndTheirSummaries() {
    ResultLookup run = fit("");
    assertThat(Rows.select(run.column("row-weights", "final"), new int[] {0, 49, 499, 999}))
        .containsExactly(
            new double[] {0.865668384977592, 2.44070564913932, 1.49954951554577, 0.911714829884012},
            within(1e-8));
    assertSummary(
        run,
        "treatment",
        1454,
        1.02616654612689,
        1.10590553421377,
        0.214092917910559,
        6.61020299196496,
        672.945399631538);
    assertSummary(
        run,
        "censoring",
        1454,
        0.997011369741248,
        0.0447289844501605,
        0.931964641463722,
        1.13559381259086,
        1451.08142509183);
    assertSummary(
        run,
        "final",
        1454,
        1.0235545348302,
        1.11215857541946,
        0.205201489199047,
        6.35921225712959,
        667.030121384142);
  }

  @Test
  void truncatedWeights() {
    // q <- quantile(w, c(0.05, 0.95)); mean(pmin(pmax(w, q[1]), q[2]))
    assertThat(cells(fit(", truncate: [5, 95]"), "weights", "min max mean", "weight", "final"))
        .containsExactly(
            new double[] {0.205201489199047, 2.69680092398843, 0.918455779659513}, within(1e-8));
  }

  @Test
  void balanceAndOverlap() {
    ResultLookup run = fit("");
    // mean and weighted.mean of sick by treated, where from == 1 & !lag(treated)
    assertThat(cells(run, "balance", "before after", "term", "sick", "time", "1", "previous", "0"))
        .containsExactly(new double[] {0.401304627025683, -0.0712069268620766}, within(1e-8));
    // The mean of the denominator's fitted values, in the untreated and the treated
    assertThat(run.column("overlap", "mean"))
        .containsExactly(new double[] {0.320543479740856, 0.533262703485443}, within(1e-8));
  }
}
