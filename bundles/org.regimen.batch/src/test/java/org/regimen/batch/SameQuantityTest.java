package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.data.Table;
import org.regimen.engine.RunResults;
import org.regimen.engine.comparison.PairVerdict;
import org.regimen.estimator.gcomputation.GComputation;
import org.regimen.estimator.msmcox.MsmCox;
import org.regimen.report.ResultFolder;
import org.regimen.report.store.Provenance;
import org.regimen.report.text.TextSummary;
import org.regimen.simulation.NestedAftDesign;
import org.regimen.testing.StudyRunner;

/** Which estimates of the built-in estimators are compared, and the verdicts on them. */
class SameQuantityTest {
  private static final String TRIAL =
      """
      data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y, planned_end: 2}
      """;
  private static final String VISITS =
      """
      data: {file: data.csv, id: id, start: from, stop: to, treatment: therapy, outcome: death, censoring: lost, planned_end: end}
      weights:
        treatment: {numerator: from, denominator: from + male + ill + marker}
        censoring: {denominator: ill + marker + therapy, timing: after-outcome}
      """;

  @TempDir private Path folder;

  /** Wraps a built-in estimator so that it declares no meanings, as a plug-in might not. */
  private record EstimatorWithoutMeanings(Estimator inner) implements Estimator {
    @Override
    public String id() {
      return "old-" + inner.id();
    }

    @Override
    public String description() {
      return inner.description();
    }

    @Override
    public String citation() {
      return inner.citation();
    }

    @Override
    public List<Option<?>> options() {
      return inner.options();
    }

    @Override
    public Prepared prepare(Analysis analysis) {
      return inner.prepare(analysis)::estimate;
    }
  }

  /** A randomised trial in which the hazard is exp(a + 0.3 x + 1.5 z). */
  private static String trial(int subjects) {
    Random random = new Random(3);
    StringBuilder csv = new StringBuilder("id,a,x,z,t,y\n");
    for (int id = 1; id <= subjects; id++) {
      int a = random.nextInt(2);
      int x = random.nextInt(2);
      double z = random.nextGaussian();
      double t = -Math.log(random.nextDouble()) / Math.exp(a + 0.3 * x + 1.5 * z) + 1e-4;
      csv.append(id + "," + a + "," + x + "," + z + "," + Math.min(t, 2) + "," + (t < 2 ? 1 : 0));
      csv.append('\n');
    }
    return csv.toString();
  }

  private RunResults run(String study, String first, String second, int replicates, String data) {
    Estimator[] estimators =
        Stream.concat(
                Stream.of(BuiltInEstimatorFixture.estimators()),
                Stream.of(
                    new EstimatorWithoutMeanings(new MsmCox()),
                    new EstimatorWithoutMeanings(new GComputation())))
            .toArray(Estimator[]::new);
    String analyses =
        "bootstrap: {replicates: %d}\nanalyses: {one: {estimator: %s}, two: {estimator: %s}}"
            .formatted(replicates, first, second);
    return new StudyRunner(folder, estimators).run(study + analyses, data).results();
  }

  /** The terms of the compared rows, with - for a row that has none. */
  private static String terms(RunResults results) {
    Table table = results.comparisons();
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> table.column("term").orElseThrow().text(row))
        .map(term -> term.isEmpty() ? "-" : term)
        .distinct()
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "msm-cox, model: a + x | msm-cox, model: a + x + z | a",
        "msm-cox, model: a | msm-cox, model: a * x | ''",
        "msm-cox, model: a * x | msm-cox, model: a + x + a:x | a a:x",
        "msm-cox, model: a * x | msm-cox, model: a * x + z | ''",
        "msm-cox, model: a | msm-cox, model: a, split_at: 1 | ''",
        "msm-cox, split_at: 0.5 | msm-cox, split_at: 1 | ''",
        "msm-cox, split_at: 1 | msm-cox, split_at: 1, ties: breslow | a[up to 1] a[after 1]",
        "msm-cox | msm-cox, cut_at: 1 | ''",
        "old-msm-cox, model: a + x | msm-cox, model: a + x + z | a",
        "old-msm-cox, model: a + x | old-msm-cox, model: a + x | a",
        "old-msm-cox, model: a * x | msm-cox, model: a | ''"
      })
  void aCoxModelsTermIsSharedOnlyIfItMeansTheSame(String first, String second, String shared) {
    assertThat(terms(run(TRIAL, first, second, 3, trial(150)))).isEqualTo(shared);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "g-computation | subgroups: {high: z > 1} | -",
        "g-computation | subgroups: {upper: z>0} | - high",
        "g-computation | standardise_to: {where: z > 0} | high",
        "g-computation | standardise_to: {where: z > 1} | ''",
        "old-g-computation | subgroups: {high: z > 1} | -",
        "old-g-computation | subgroups: {high: z > 0} | - high"
      })
  void aPopulationCountsByItsCondition(String estimator, String keys, String shared) {
    String model = ", hazard: cox, model: a + z, ";
    RunResults results =
        run(
            TRIAL + "strategies: {all: {set: 1}}\n",
            "g-computation" + model + "subgroups: {high: z > 0}",
            estimator + model + keys,
            3,
            trial(150));
    assertThat(terms(results)).isEqualTo(shared);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "search: [-2.5, 2.5] | therapy",
        "intention_to_treat: true | ''",
        "trial_length: 3 | ''",
        "modifiers: male | ''"
      })
  void aTimeRatioIsSharedOnlyForTheSameEffect(String keys, String shared) {
    String data = new NestedAftDesign(-0.7).cohort(400, 1);
    assertThat(terms(run(VISITS, "snaft", "snaft, " + keys, 3, data))).isEqualTo(shared);
  }

  @Test
  void aDiscreteTimeRiskInsideAnIntervalIsOfTheTimeBefore() throws IOException {
    RunResults results =
        run(
            VISITS + "report_at: [2, 3.5]\n",
            "ipw-kaplan-meier",
            "g-formula, simulate: 200, covariates: {therapy: {kind: absorbing, terms: male}}, model: therapy",
            3,
            new NestedAftDesign(0).cohort(400, 1));
    assertThat(results.comparisons().column("time").orElseThrow().values()).containsOnly(2);
    assertThat(TextSummary.of(results)).contains("Risk (%) at 3.5\n", "Risk (%) at 3\n");
    assertThat(report(results)).contains("Risk (%) at time 3.5<", "Risk (%) at time 3<");
  }

  @Test
  void aMarginalAndAConditionalRatioInATrialGetNoVerdictInSummaryAndReport() throws IOException {
    RunResults results = run(TRIAL, "msm-cox", "msm-cox, model: a + z", 100, trial(1000));
    assertThat(results.comparisons().column("upper").orElseThrow().values()[0]).isLessThan(-0.2);
    assertThat(TextSummary.of(results))
        .contains("No verdict on one and two", "The hazard ratio of two is conditional on z.")
        .doesNotContain("disagree");
    assertThat(report(results))
        .contains("No verdict on \u201Cone\u201D and \u201Ctwo\u201D", "may be confounding");
  }

  @Test
  void aTimeWithFewEventsIsNotTested() {
    String study =
        TRIAL
            + "strategies: {all: {set: 1}}\nreport_at: [0.004, 2]\nweights: {treatment: {denominator: 1}}\n";
    Table table = run(study, "ipw-kaplan-meier", "msm-cox", 100, trial(400)).comparisons();
    Map<Double, Set<String>> verdicts =
        IntStream.range(0, table.rowCount())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> table.column("time").orElseThrow().values()[row],
                    Collectors.mapping(
                        row -> table.column("verdict").orElseThrow().text(row),
                        Collectors.toSet())));
    assertThat(verdicts.get(0.004)).containsOnly("none");
    assertThat(verdicts.get(2.0)).doesNotContain("none");
  }

  @Test
  void twoReportTimesInOneIntervalAreOneQuantity() {
    RunResults results =
        run(
            TRIAL + "report_at: [1, 1.9]\n",
            "g-computation, model: a",
            "ipw-kaplan-meier",
            3,
            trial(150));
    assertThat(results.comparisons().column("time").orElseThrow().values()).containsExactly(1);
  }

  @Test
  void targetFilesOfOneNameAreTwoPopulations() throws IOException {
    for (String place : List.of("p", "q")) {
      Files.writeString(
          Files.createDirectory(folder.resolve(place)).resolve("t.csv"), "a,z\n0,1\n1,0\n");
    }
    String analysis = "g-computation, hazard: cox, model: a + z, standardise_to: {file: %s/t.csv}";
    assertThat(
            run(TRIAL, analysis.formatted("p"), analysis.formatted("q"), 3, trial(150))
                .comparisons()
                .rowCount())
        .isZero();
  }

  @Test
  void aConventionalModelIsCaughtWithItsGapAndTheEvidence() throws IOException {
    RunResults results =
        run(
            VISITS,
            "msm-cox",
            "msm-cox, weights: none, model: therapy + male + ill + marker",
            100,
            new NestedAftDesign(0).cohort(1000, 1));
    PairVerdict verdict = results.verdicts().get(0);
    assertThat(verdict.kind()).isEqualTo(PairVerdict.Kind.DISAGREE);
    assertThat(verdict.reason()).matches("The hazard ratio \\(therapy\\) is .* standard errors\\.");
    assertThat(verdict.evidence())
        .contains("count as an effective", "worst balance", "time-varying ill, marker");
    assertThat(report(results)).contains(verdict.reason(), verdict.evidence());
  }

  @Test
  void theEvidenceHasTheFollowersAndTheNaturalCourse() {
    RunResults results =
        run(
            VISITS + "strategies: {never: {set: 0}}\nreport_at: [5]\n",
            "ipw-kaplan-meier",
            "g-formula, simulate: 500, covariates: {therapy: {kind: absorbing, terms: male}}, model: therapy",
            100,
            new NestedAftDesign(0).cohort(1000, 1));
    assertThat(results.verdicts().get(0).evidence())
        .contains("who follow 'never' at 5 count as an effective", "the natural course has a risk");
  }

  private String report(RunResults results) throws IOException {
    return Files.readString(
        new ResultFolder(folder.resolve("out"))
            .write(results, new Provenance("1.0", Instant.EPOCH, Map.of())));
  }
}
