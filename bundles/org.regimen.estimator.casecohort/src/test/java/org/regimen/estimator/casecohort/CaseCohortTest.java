package org.regimen.estimator.casecohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.BaselinePolicyCohort;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StructuralCohort;
import org.regimen.testing.StudyRunner;

class CaseCohortTest {
  private static final Path EXAMPLE = StudyRunner.example("case-cohort/study.yaml");
  private static final String COHORT = StructuralCohort.cohort(3000, 2012);
  private static final String SMALL = StructuralCohort.cohort(600, 2012);
  private static final String DATA =
      """
        data: {file: data.csv, id: id, start: from, stop: to, outcome: died, censoring: lost, treatment: treated}
        weights:
          treatment: {numerator: male + lag(treated), denominator: male + lag(treated) + sick}
          censoring: {numerator: 1, denominator: sick}
        """;

  @TempDir private Path folder;

  private StudyRunner runner() {
    return new StudyRunner(folder, new CaseCohort());
  }

  private static String study(String keys) {
    return DATA + "analyses: {main: {estimator: case-cohort, " + keys + "}}\n";
  }

  private static EstimateRow treated(ResultLookup run) {
    return run.row("hazard-ratio", "", "treated");
  }

  /** The small cohort with the lines of those who are neither cases nor members changed. */
  private static String outside(Function<String[], Stream<String>> change) {
    List<String[]> rows = SMALL.lines().map(line -> line.split(",")).toList();
    Set<String> sampled =
        rows.stream()
            .filter(row -> !row[6].equals("0") || row[8].equals("1"))
            .map(row -> row[0])
            .collect(Collectors.toSet());
    return rows.stream()
        .flatMap(
            row -> sampled.contains(row[0]) ? Stream.of(String.join(",", row)) : change.apply(row))
        .collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "prentice, 0.3120479039619, 0.1168030872163",
    "self-prentice, 0.3127228910016, 0.1168030872163",
    "lin-ying, 0.3144128297226, 0.1142070858407",
    "borgan-1, 0.5737167489565, 0.1249899148303",
    "borgan-2, 0.5638441159478, 0.1238263013091"
  })
  void designVariancesEqualRsCch(String method, double logRatio, double se) {
    // survival 3.5-3: cch(Surv(months + person / 1e4, infected) ~ deprivation + age)
    String design =
        method.startsWith("borgan")
            ? "subcohort: \"person %% ifelse(insured, 5, 3) == 0\", sampling_strata: insured"
            : "subcohort: person %% 4 == 0";
    ResultLookup run =
        runner()
            .run(
                "data: {file: data.csv, id: person, stop: t, treatment: deprivation, outcome: infected, derive: {t: months + person / 1e4}}\n"
                    + "analyses: {main: {estimator: case-cohort, model: deprivation + age, variance: design, method: "
                    + method
                    + ", "
                    + design
                    + "}}",
                BaselinePolicyCohort.cohort(1500, 2020));
    assertThat(run.coefficient("outcome", "deprivation")).isCloseTo(logRatio, within(1e-7));
    assertThat(run.row("hazard-ratio", "", "deprivation").interval().se())
        .isCloseTo(se, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "prentice, 1, 3, 2, 2",
    "self-prentice, 1, 2, 1, 2",
    "barlow, 4, 9, 5, 8",
    "lin-ying, 13, 23, 13, 20"
  })
  void riskSetsByAlgebra(String method, double a, double b, double c, double d) {
    // Of 12, two members are exposed and one is not; outside, an exposed case precedes an unexposed
    // one.
    // The risk sets are in proportion to b r + a, then d r + c, so r / (b r + a) / (d r + c) is
    // greatest at sqrt(ac / bd).
    double ratio = Math.sqrt(a * c / (b * d));
    String data = "id,t,a,y,s\n1,9,1,0,1\n2,9,0,0,1\n3,1,1,1,0\n4,2,0,1,0\n5,9,1,0,1\n";
    ResultLookup run =
        runner()
            .run(
                "data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y}\n"
                    + "analyses: {main: {estimator: case-cohort, subcohort: s, cohort_size: 12, method: "
                    + method
                    + "}}",
                data);
    assertThat(run.row("hazard-ratio", "", "a").estimate()).isCloseTo(ratio, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "prentice",
        "self-prentice",
        "barlow",
        "lin-ying",
        "borgan-1",
        "borgan-2",
        "subcohort-only"
      })
  void subjectsOutsideTheSampleAreNeverRead(String method) {
    boolean stratified = method.startsWith("borgan");
    String keys =
        "subcohort: subcohort, bootstrap: {replicates: 3}, method: "
            + method
            + (stratified ? ", sampling_strata: id %% 2" : "");
    List<EstimateRow> whole = runner().run(study(keys), SMALL).analysis().estimates();
    String blanked =
        outside(
            row ->
                Stream.of(
                    String.join(",", row[0], row[1], row[2], "", "", "", row[6], row[7], row[8])));
    assertThat(runner().run(study(keys), blanked).analysis().estimates()).isEqualTo(whole);
    String size = stratified ? ", cohort_size: {0: 300, 1: 300}" : ", cohort_size: 600";
    assertThat(
            runner().run(study(keys + size), outside(row -> Stream.empty())).analysis().estimates())
        .isEqualTo(whole);
  }

  @Test
  void everyMethodFindsTheTrueHazardRatioWithWeights() {
    List<String> methods =
        List.of("prentice", "self-prentice", "barlow", "lin-ying", "borgan-1", "borgan-2");
    StringBuilder study = new StringBuilder(DATA + "analyses:\n");
    for (String method : methods) {
      study.append(
          "  %s: {estimator: case-cohort, subcohort: subcohort, method: %s%s}\n"
              .formatted(
                  method, method, method.startsWith("borgan") ? ", sampling_strata: male" : ""));
    }
    ResultLookup run = runner().run(study.toString(), StructuralCohort.cohort(15_000, 2));
    for (String method : methods) {
      EstimateRow row = treated(run.in(method));
      assertThat(row.interval().se()).isLessThan(0.07);
      assertThat(Math.log(row.estimate()))
          .as(method)
          .isCloseTo(Math.log(StructuralCohort.HAZARD_RATIO), within(3 * row.interval().se()));
    }
  }

  @Test
  void theBootstrapAgreesWithTheDesignVariance() {
    EstimateRow row =
        treated(
            runner()
                .run(
                    study(
                        "subcohort: subcohort, weights: none, variance: design, bootstrap: {replicates: 300}"),
                    COHORT));
    assertThat(row.bootstrap().se()).isCloseTo(row.interval().se(), withinPercentage(15));
  }

  @Test
  void aDrawnSubcohortHasItsSizeAndFollowsTheSeed() {
    ResultLookup first = runner().run(study("subcohort_fraction: 0.2"), SMALL);
    assertThat(first.column("subcohort", "subject")).hasSize(120);
    assertThat(treated(runner().run(study("subcohort_fraction: 0.2"), SMALL)))
        .isEqualTo(treated(first));
    assertThat(treated(runner().run(study("subcohort_fraction: 0.2, seed: 2"), SMALL)).estimate())
        .isNotEqualTo(treated(first).estimate());
  }

  @Test
  void precisionCostsAreThoseOfColesTable() {
    // Cole et al. 2012, tables 2 and 3.
    VisitCosts costs = new VisitCosts(1560, 960);
    assertThat(
            new double[] {
              costs.precisionCost(9172, 0, 0.231),
              costs.precisionCost(1766, 7406, 0.436),
              costs.precisionCost(2891, 6281, 0.293)
            })
        .containsExactly(new double[] {3.31, 4.30, 3.09}, within(0.005));
  }

  @Test
  void theTableOfCostsHasEachDesignsOwnError() {
    ResultLookup run = runner().run(EXAMPLE, Optional.empty());
    double subcohort =
        treated(runner().run(study("subcohort: subcohort, method: subcohort-only"), COHORT))
            .interval()
            .se();
    // The first is coxph's for the whole cohort.
    assertThat(run.column("costs", "se"))
        .containsExactly(
            new double[] {0.10384323873848, subcohort, treated(run).interval().se()}, within(1e-8));
    long members = COHORT.lines().filter(line -> line.endsWith(",1")).count();
    assertThat(run.column("costs", "cost", "design", "subcohort"))
        .containsExactly(members * 1560.0 + (14_946 - members) * 960);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "subcohort: subcohort, variance: design|no design-based variance",
        "subcohort: subcohort, method: borgan-1|Add sampling_strata",
        "subcohort: sick|the same in all of a subject",
        "method: prentice|exactly one of",
        "subcohort: subcohort, cohort_size: 100|but the file has 600",
        "subcohort: subcohort, cohort_size: {a: 1}|Give one number",
        "subcohort_fraction: 20|Write 0.2"
      })
  void whatWouldMisleadIsRefused(String keys, String message) {
    assertThat(runner().errors(study(keys), SMALL)).singleElement().asString().contains(message);
  }

  @Test
  void aSampleAloneNeedsTheCohortsSize() {
    assertThat(runner().errors(study("subcohort: subcohort"), outside(row -> Stream.empty())))
        .singleElement()
        .asString()
        .contains("Give cohort_size");
  }
}
