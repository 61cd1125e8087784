package org.regimen.estimator.casecohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/** Whatever narrows a study leaves its sampling fractions right. */
class SamplingFractionsTest {
  private static final String HEADER = "id,t,y,sub,old,a,x\n";
  private static final List<double[]> COHORT = cohort();

  @TempDir private Path folder;

  /** A tenth are members, and a twelfth cases. */
  private static List<double[]> cohort() {
    CohortDraws draws = new CohortDraws(3);
    List<double[]> people = new ArrayList<>();
    for (int id = 1; id <= 3000; id++) {
      int a = draws.bernoulli(0.15);
      double x = Math.rint(100 * draws.normal(0, 1)) / 100;
      double t = draws.exponential(0.006 * Math.exp(0.7 * a + 0.7 * x));
      people.add(
          new double[] {
            id, Math.min(t, 10), t < 10 ? 1 : 0, id % 10 == 0 ? 1 : 0, id / 10 % 2, a, x
          });
    }
    return people;
  }

  private static boolean isSampled(double[] person) {
    return person[2] + person[3] > 0;
  }

  private static String csv(Predicate<double[]> kept) {
    return COHORT.stream()
        .filter(kept)
        .map(CohortDraws::csvLine)
        .collect(Collectors.joining("", HEADER, ""));
  }

  private static String study(String data, String keys) {
    return """
        data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y%s}
        analyses: {main: {estimator: case-cohort, subcohort: sub, model: a + x, %s}}
        """
        .formatted(data, keys);
  }

  private StudyRunner runner() {
    return new StudyRunner(folder, new CaseCohort());
  }

  private static double logRatio(ResultLookup run) {
    return run.coefficient("outcome", "a");
  }

  @Test
  void cutAtDoesNotMakeASampleACohort() {
    String sample = csv(SamplingFractionsTest::isSampled);
    assertThat(runner().errors(study("", "cut_at: 5"), sample))
        .singleElement()
        .asString()
        .contains("Give cohort_size");
    String keys = "cut_at: 5, method: lin-ying";
    assertThat(logRatio(runner().run(study("", keys + ", cohort_size: 3000"), sample)))
        .isEqualTo(logRatio(runner().run(study("", keys), csv(any -> true))));
  }

  @Test
  void eligibleKeepsTheFractionOfASample() {
    // Exactly half of the members and of the cohort are old, so both fractions are a tenth.
    ResultLookup narrowed =
        runner()
            .run(
                study(", eligible: old", "method: barlow, cohort_size: 3000"),
                csv(SamplingFractionsTest::isSampled));
    assertThat(logRatio(narrowed))
        .isCloseTo(
            logRatio(runner().run(study("", "method: barlow"), csv(p -> p[4] == 1))),
            within(1e-12));
    assertThat(narrowed.warnings())
        .singleElement()
        .asString()
        .contains("150 of the subcohort's 300", "300 in 3000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"barlow", "lin-ying"})
  void droppingThoseUnmeasuredByDesignChangesNothing(String method) {
    double whole = logRatio(runner().run(study("", "method: " + method), csv(any -> true)));
    // In the second, a tenth of the unsampled happen to have been measured.
    for (int alsoMeasured : new int[] {-1, 1}) {
      Predicate<double[]> known = p -> isSampled(p) || p[0] % 10 == alsoMeasured;
      String blanked =
          COHORT.stream()
              .map(
                  p ->
                      CohortDraws.csvLine(
                          p[0], p[1], p[2], p[3], p[4], p[5], known.test(p) ? p[6] : Double.NaN))
              .collect(Collectors.joining("", HEADER, ""));
      assertThat(logRatio(runner().run(study(", drop_missing: [x]", "method: " + method), blanked)))
          .isCloseTo(whole, within(1e-12));
    }
  }

  @Test
  void aFileThatLacksMostOfTheUnsampledIsWarnedOf() {
    assertThat(
            runner()
                .run(study("", "method: lin-ying"), csv(p -> isSampled(p) || p[0] % 10 == 1))
                .warnings())
        .singleElement()
        .asString()
        .contains("may not be the whole cohort");
  }

  @Test
  void anEValueJudgesRarityByTheCohort() {
    ResultLookup run =
        runner().run(study("", "cohort_size: 3000"), csv(SamplingFractionsTest::isSampled));
    double ratio = Math.exp(logRatio(run));
    assertThat(run.results().tables().get("e-values").column("e_value").orElseThrow().values())
        .containsExactly(new double[] {ratio + Math.sqrt(ratio * (ratio - 1))}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"borgan-1", "borgan-2"})
  void aStratifiedBootstrapHasTheDesignsVariance(String method) {
    // Sampling on the exposure loses next to nothing, so the strata's sizes are much of the chance.
    CohortDraws draws = new CohortDraws(5);
    StringBuilder csv = new StringBuilder(HEADER);
    for (int id = 1; id <= 2000; id++) {
      int a = id <= 300 ? 1 : 0;
      double t = draws.exponential(0.1 * Math.exp(0.7 * a));
      csv.append(
          CohortDraws.csvLine(
              id, Math.min(t, 5), t < 5 ? 1 : 0, id % (a == 1 ? 3 : 17) == 0 ? 1 : 0, 0, a, 0));
    }
    Function<String, ResultLookup> with =
        keys ->
            runner()
                .run(
                    study("", "sampling_strata: a, method: " + method + keys).replace("a + x", "a"),
                    csv.toString());
    ResultLookup robust = with.apply(", bootstrap: {replicates: 400}");
    assertThat(robust.row("hazard-ratio", "", "a").bootstrap().se())
        .isCloseTo(
            with.apply(", variance: design").row("hazard-ratio", "", "a").interval().se(),
            withinPercentage(12));
    assertThat(robust.warnings())
        .anyMatch(text -> text.contains("sandwich ignores the sampling strata"));
  }

  @Test
  void eligibilityThatOnlyTheSampledCanFailKeepsTheFraction() {
    ResultLookup narrowed =
        runner().run(study(", eligible: old | !(sub | y)", "method: barlow"), csv(any -> true));
    assertThat(logRatio(narrowed))
        .isCloseTo(
            logRatio(runner().run(study("", "method: barlow"), csv(p -> p[4] == 1))),
            within(1e-12));
  }

  @Test
  void aSubcohortDrawnWithAnEyeToEligibilityHasTheFractionOfThoseWhoRemain() {
    // Eligibility predicts the outcome, so the file's fractions would be far off.
    for (String drawn : List.of("sub & x > 0", "sub & (x > 0 | id %% 100 == 0)")) {
      Function<String, String> study =
          data -> study(data, "method: lin-ying").replace("subcohort: sub", "subcohort: " + drawn);
      ResultLookup narrowed = runner().run(study.apply(", eligible: x > 0"), csv(any -> true));
      assertThat(logRatio(narrowed))
          .isEqualTo(logRatio(runner().run(study.apply(""), csv(p -> p[6] > 0))));
      assertThat(narrowed.warnings()).singleElement().asString().contains("the second is taken");
    }
  }

  @Test
  void casesThatEnterAtTheirEventServePrenticeAlone() {
    String late = ", start: from, derive: {from: \"ifelse(y & !sub, t - 1e-5, 0)\"}";
    String all = csv(any -> true);
    assertThat(runner().run(study(late, "method: lin-ying"), all).warnings())
        .singleElement()
        .asString()
        .contains("enter just before their event");
    assertThat(runner().run(study(late, "method: prentice"), all).warnings()).isEmpty();
  }

  @Test
  void aSubcohortDrawnHereIsResampledWithItsCohort() {
    Function<String, ResultLookup> with =
        keys ->
            runner()
                .run(
                    study("", "method: lin-ying, " + keys)
                        .replace("subcohort: sub", "subcohort_fraction: 0.2"),
                    csv(any -> true));
    assertThat(
            with.apply("bootstrap: {replicates: 300}")
                .row("hazard-ratio", "", "a")
                .bootstrap()
                .se())
        .isCloseTo(
            with.apply("variance: design").row("hazard-ratio", "", "a").interval().se(),
            withinPercentage(12));
  }
}
