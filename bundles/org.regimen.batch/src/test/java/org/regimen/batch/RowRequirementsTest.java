package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * Tests that rows which do not suit an estimator are split, warned of or refused, and that the
 * proposed remedies work. The reference values are from R 4.2.2 with survival 3.5-3.
 */
class RowRequirementsTest {
  private static final DataShape.Coding MONTHS = new DataShape.Coding(1, false);
  private static final List<SimulatedPerson> AT_ENTRY =
      SimulatedPerson.cohort(SimulatedPerson.TreatmentTiming.BASELINE, 1000, 7);
  private static final List<SimulatedPerson> STARTING =
      SimulatedPerson.cohort(SimulatedPerson.TreatmentTiming.INITIATION, 600, 7);
  private static final String ONE_ROW = DataShape.ONE_ROW.data(AT_ENTRY, MONTHS);
  private static final String TREATED = "stop: exit, derive: {a: \"!is.na(a_from)\"}";
  private static final String CENSORING_WEIGHTS = "weights: {censoring: {denominator: z}}";

  @TempDir private Path folder;

  private StudyRunner runner() {
    return new StudyRunner(folder, BuiltInEstimatorFixture.estimators());
  }

  private static String study(String data, String analysis) {
    return """
        data: {file: data.csv, id: id, treatment: a, outcome: y, censoring: c, %s}
        analyses: {main: {estimator: %s}}
        """
        .formatted(data, analysis);
  }

  private ResultLookup run(String data, String analysis, String rows) {
    return runner().run(study(data, analysis), rows);
  }

  /** The key and value that a message proposes. */
  private static String proposal(List<String> messages) {
    return messages.stream()
        .flatMap(text -> Pattern.compile("(grid|interval): \\d+(\\.\\d+)?").matcher(text).results())
        .findFirst()
        .orElseThrow()
        .group();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "msm-cox",
        "ipw-kaplan-meier",
        "case-cohort, subcohort: sub",
        "snaft",
        "g-formula, simulate: 500, covariates: {a: {kind: absorbing, terms: z}}, model: a + z"
      })
  void rowsCutOnlyAtChangesAreRefusedAndTheProposedGridGivesTheAnswer(String estimator) {
    String analysis =
        estimator + ", weights: {treatment: {denominator: z}, censoring: {denominator: 1}}";
    String onsets = "stop: exit, planned_end: 10, onsets: {a: a_from}";
    String people = DataShape.ONE_ROW.data(STARTING, MONTHS);
    List<String> errors = runner().errors(study(onsets, analysis), people);
    assertThat(errors).singleElement().asString().contains("cut where treatment changes");
    assertThat(run(onsets + ", " + proposal(errors), analysis, people).analysis().estimates())
        .isEqualTo(
            run(
                    "start: from, stop: to, planned_end: 10",
                    analysis,
                    DataShape.START_STOP.data(STARTING, MONTHS))
                .analysis()
                .estimates());
  }

  @Test
  void offAGridCurvesLeaveNumeratorsOutAndCoxModelsWarn() {
    String rows = DataShape.EXTRA_CUTS.data(STARTING, MONTHS);
    Function<String, ResultLookup> with =
        keys ->
            runner()
                .run(
                    "strategies: {never: {set: 0}}\n"
                        + study("start: from, stop: to", keys.replace("#", "denominator: z + l")),
                    rows);
    assertThat(
            with.apply("ipw-kaplan-meier, weights: {treatment: {numerator: 1, #}}").risk("never"))
        .isEqualTo(with.apply("ipw-kaplan-meier, weights: {treatment: {#}}").risk("never"));
    assertThat(with.apply("msm-cox, weights: {treatment: {#}}").warnings())
        .anyMatch(text -> text.contains("does not depend on health") && text.contains("grid: 1 "));
  }

  @Test
  void oneRowWithAnEntryIsSplitForCensoringWeights() {
    // survSplit(cut = 1:9), glm(c ~ z) on rows with no event, and the product over earlier rows.
    String data =
        "start: from, stop: exit, eligible: exit > from, derive: {a: \"!is.na(a_from)\", from: id %% 4 / 2}";
    assertThat(run(data, "ipw-kaplan-meier, " + CENSORING_WEIGHTS, ONE_ROW).risk("natural"))
        .isCloseTo(0.254995299464, within(1e-8));
    assertThat(run(data, "msm-cox, " + CENSORING_WEIGHTS, ONE_ROW).coefficient("outcome", "a"))
        .isCloseTo(-0.315639023873, within(1e-7));
  }

  @Test
  void lossInsideOneIntervalIsWarnedOfAndTheProposedIntervalMendsIt() {
    String years = DataShape.ONE_ROW.data(AT_ENTRY, new DataShape.Coding(0.1, false));
    String analysis = "ipw-kaplan-meier, " + CENSORING_WEIGHTS;
    List<String> warnings = run(TREATED, analysis, years).warnings();
    assertThat(warnings).singleElement().asString().contains("fall inside one interval");
    ResultLookup mended = run(TREATED + ", " + proposal(warnings), analysis, years);
    assertThat(mended.warnings()).isEmpty();
    assertThat(mended.risk("natural"))
        .isCloseTo(run(TREATED, analysis, ONE_ROW).risk("natural"), within(1e-3));
  }

  @Test
  void unevenRowsAreSplitForCensoringUnlessAFormulaCountsThem() {
    String rows = DataShape.CHANGES_ONLY.data(STARTING, MONTHS);
    String data = "start: from, stop: to";
    ResultLookup split = run(data, "ipw-kaplan-meier, " + CENSORING_WEIGHTS, rows);
    assertThat(split.warnings()).isEmpty();
    assertThat(split.risk("natural"))
        .isCloseTo(
            run(data + ", grid: 0.2", "ipw-kaplan-meier, " + CENSORING_WEIGHTS, rows)
                .risk("natural"),
            within(1e-9));
    assertThat(
            run(data, "ipw-kaplan-meier, weights: {censoring: {denominator: z + lag(l)}}", rows)
                .warnings())
        .anyMatch(
            text -> text.contains("one chance of being lost") && text.contains("data.grid: 0.2"));
    assertThat(runner().errors(study(data + ", interval: 2", "msm-cox"), rows))
        .singleElement()
        .asString()
        .contains("some subjects have several");
  }

  @ParameterizedTest
  @ValueSource(strings = {", interval: 1", ", interval: 1, start: entry", ", grid: 1"})
  void anEmptyOutcomeCostsTheLastIntervalAlone(String keys) {
    // coxph and survfit, with the lost followed to ceiling(exit) - 1.
    String rows = DataShape.ONE_ROW.data(AT_ENTRY, new DataShape.Coding(1, true));
    assertThat(run(TREATED + keys, "msm-cox, model: a + z", rows).coefficient("outcome", "a"))
        .isCloseTo(-0.580927849374, within(1e-7));
    assertThat(run(TREATED + keys, "ipw-kaplan-meier", rows).risk("natural"))
        .isCloseTo(0.266019262775, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "start: from, stop: to|id,from,to,a,y,c;1,0,3,0,,1;2,0,1,0,0,0;2,1,2,1,1,0;3,0,3,1,1,0;4,0,4,0,0,0",
        "visit_time: t, start: t, grid: 1, stop: to, derive: {to: t + 1}, carry_forward: [a]|id,t,a,y,c;1,0,0,0,0;1,2,0,,1;2,0,0,0,0;2,1,1,1,0;3,0,1,0,0;3,2,1,1,0;4,0,0,0,0;4,3,0,0,0"
      })
  void theLostStayAtRiskUntilTheirLastIntervalByAlgebra(String data, String rows) {
    // Subject 1 is among the four at risk at 2, and not among the two at 3.
    assertThat(run(data, "ipw-kaplan-meier", rows.replace(';', '\n')).risk("natural"))
        .isCloseTo(1 - 3.0 / 4 / 2, within(1e-12));
  }

  @Test
  void intervalsThatMiscountMuchPersonTimeAreWarnedOf() {
    String empty = DataShape.ONE_ROW.data(AT_ENTRY, new DataShape.Coding(1, true));
    assertThat(run(TREATED + ", grid: 5", "msm-cox", empty).warnings())
        .anyMatch(text -> text.contains("Write 0 as the outcome"));
    assertThat(run(TREATED + ", interval: 5", "g-computation, model: a + z", ONE_ROW).warnings())
        .anyMatch(text -> text.contains("miscounts") && text.contains("shorter data.interval"));
    assertThat(run(TREATED, "g-computation, model: a + z", ONE_ROW).warnings()).isEmpty();
  }

  @Test
  void aTermInTimeOnLongRowsIsWarnedOfAndTheProposedGridComesCloseToR() {
    // coxph after survSplit(cut = 1:99 / 10). With tt() it gives -0.143 and -0.0274.
    String analysis = "msm-cox, model: a + a:.time";
    List<String> warnings = run(TREATED + ", start: entry", analysis, ONE_ROW).warnings();
    assertThat(warnings).anyMatch(text -> text.contains("tt()"));
    assertThat(proposal(warnings)).isEqualTo("grid: 0.1");
    ResultLookup mended = run(TREATED + ", " + proposal(warnings), analysis, ONE_ROW);

    assertThat(mended.warnings()).isEmpty();
    assertThat(mended.coefficient("outcome", "a")).isCloseTo(-0.146530763016, within(1e-7));
    assertThat(mended.coefficient("outcome", "a:.time")).isCloseTo(-0.026987654831, within(1e-7));
  }

  @Test
  void aHistoryOfTreatmentOnUnevenRowsIsWarnedOf() {
    assertThat(
            run(
                    "start: from, stop: to",
                    "msm-cox, model: cumsum(a)",
                    DataShape.CHANGES_ONLY.data(STARTING, MONTHS))
                .warnings())
        .singleElement()
        .asString()
        .contains("'cumsum(a)' counts rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g-computation", "g-formula, simulate: 1000"})
  void aRestrictedMeanUsesTheEventsOwnTimes(String estimator) {
    // With no loss and a saturated model, it is the plain mean of the times.
    List<SimulatedPerson> kept = AT_ENTRY.stream().filter(person -> person.lost() == 0).toList();
    ResultLookup run =
        run(TREATED, estimator + ", model: factor(.time)", DataShape.ONE_ROW.data(kept, MONTHS));
    double mean = kept.stream().mapToDouble(SimulatedPerson::exit).average().orElseThrow();
    assertThat(run.estimate("restricted-mean", "natural")).isCloseTo(mean, within(1e-7));
    assertThat(run.estimate("restricted-mean", "observed")).isCloseTo(mean, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ipw-kaplan-meier", "g-computation, hazard: cox, model: a"})
  void anEventInATinyEarlyRiskSetIsNamedAndALaterOriginMendsIt(String analysis) {
    String later =
        "id,en,ex,a,y,c\n"
            + AT_ENTRY.stream()
                .map(p -> CohortDraws.csvLine(p.id(), 50, 50 + p.exit(), p.treated(0), p.died(), 0))
                .collect(Collectors.joining());
    String all = later + "1001,49,49.5,1,1,0\n";
    assertThat(run("start: en, stop: ex", analysis, all).warnings())
        .anyMatch(
            text ->
                text.contains("subject 1001")
                    && text.contains("only 1 subject")
                    && text.contains("pmax(its start, 49.5)"));
    ResultLookup mended =
        run(
            "start: from, stop: ex, eligible: ex > 49.5, derive: {from: \"pmax(en, 49.5)\"}",
            analysis,
            all);
    assertThat(mended.warnings()).isEmpty();
    assertThat(mended.risk("natural"))
        .isEqualTo(run("start: en, stop: ex", analysis, later).risk("natural"));
  }

  @Test
  void theTimeOfEntryIsABaselineCovariate() {
    String data =
        "start: from, stop: exit, eligible: exit > 2, derive: {a: \"!is.na(a_from)\", from: 2 * z}";
    String weights = ", weights: {treatment: {numerator: #, denominator: #}}";
    for (String analysis :
        List.of(
            "msm-cox" + weights,
            "ipw-kaplan-meier" + weights,
            "g-computation, hazard: cox, model: a + #")) {
      Function<String, ResultLookup> with =
          term ->
              runner()
                  .run(
                      "strategies: {all: {set: 1}}\n" + study(data, analysis.replace("#", term)),
                      ONE_ROW);
      assertThat(with.apply("from").risk("all"))
          .isCloseTo(with.apply("z").risk("all"), within(1e-7));
    }
    Function<String, ResultLookup> periods =
        analysis ->
            runner()
                .run(
                    "strategies: {all: {set: 1}}\n" + study(data + ", grid: 1", analysis), ONE_ROW);
    String inTime = weights.replace("#", ".time");
    assertThat(periods.apply("ipw-kaplan-meier" + inTime).risk("all"))
        .isCloseTo(
            periods.apply("ipw-kaplan-meier, weights: {treatment: {denominator: z}}").risk("all"),
            within(1e-7));
    assertThat(periods.apply("msm-cox" + inTime).warnings())
        .anyMatch(text -> text.contains("is the time of entry"));
    for (String cox : List.of("msm-cox", "g-computation, hazard: cox")) {
      assertThat(periods.apply(cox + ", model: a + first(.time)").risk("all"))
          .isCloseTo(periods.apply(cox + ", model: a + z").risk("all"), within(1e-7));
    }
    assertThatThrownBy(() -> periods.apply("g-computation, model: a + first(.time)"))
        .hasMessageContaining("reads the time of entry");
  }

  @Test
  void aGridFinerThanTheVisitsIsWarnedOfAndTheRemedyGivesTheAnswer() {
    String rows = DataShape.START_STOP.data(STARTING, MONTHS);
    String data = "start: from, stop: to";
    String plain = "msm-cox, weights: {treatment: {numerator: 1, denominator: z + l}}";
    assertThat(run(data + ", grid: 0.25", plain, rows).warnings())
        .anyMatch(text -> text.contains("where: .time %% 1 == 0 and otherwise: lag(a)"));
    String confined =
        plain.replaceAll(
            "ator: ([^,}]+)", "ator: {terms: $1, where: .time %% 1 == 0, otherwise: lag(a)}");
    ResultLookup mended = run(data + ", grid: 0.25", confined, rows);
    assertThat(mended.warnings()).noneMatch(text -> text.contains("multiples"));
    assertThat(mended.coefficient("outcome", "a"))
        .isCloseTo(run(data, plain, rows).coefficient("outcome", "a"), within(1e-7));
  }

  @Test
  void anUnseenVisitIsNotSplitIntoTimeAtRisk() {
    String rows = DataShape.EXTRA_CUTS.data(AT_ENTRY, new DataShape.Coding(1, true));
    ResultLookup run =
        run(
            "start: from, stop: to",
            "ipw-kaplan-meier, write_weights: true, " + CENSORING_WEIGHTS,
            rows);
    assertThat(run.column("row-weights", "final")).hasSize((int) rows.lines().count() - 1);
  }

  @Test
  void inYearsAnEmptyOutcomeCostsNoWholeYear() {
    Function<Boolean, ResultLookup> with =
        empty ->
            run(
                TREATED + (empty ? "" : ", interval: 0.1"),
                "ipw-kaplan-meier, " + CENSORING_WEIGHTS,
                DataShape.ONE_ROW.data(AT_ENTRY, new DataShape.Coding(1, empty)));
    assertThat(with.apply(true).risk("natural"))
        .isCloseTo(with.apply(false).risk("natural"), within(1e-3));
  }

  @Test
  void periodsOnTheScaleOfAgeLoseTheirLastRowToAnEmptyOutcome() {
    String rows =
        "id,age,a,y,c\n1,50.5,0,0,0\n1,51.5,0,,1\n2,50.2,1,0,0\n2,51.2,1,1,0\n3,50.7,0,0,0\n3,51.7,0,0,0\n";
    assertThat(run("time: age", "ipw-kaplan-meier", rows).risk("natural")).isEqualTo(0.5);
  }

  @Test
  void manyTimesAreThinnedToRoundOnesInTheNumbersAtRisk() {
    String rows =
        IntStream.rangeClosed(1, 3000)
            .mapToObj(id -> CohortDraws.csvLine(id, id / 300.0, id % 2, id % 2, 0))
            .collect(Collectors.joining("", "id,t,a,y,c\n", ""));
    ResultLookup run = run("stop: t", "ipw-kaplan-meier", rows);
    assertThat(run.column("strategy-risk-sets", "at_risk")).hasSizeLessThan(2500);
    assertThat(run.column("strategy-risk-sets", "at_risk", "time", "2.5"))
        .containsExactly(3000 - 749);
  }

  @ParameterizedTest
  @CsvSource({"5, ''", "5, ', grid: 0.1'", "0, ''", "0, ', grid: 0.1'"})
  void aFewExtraCutsDoNotMakeAnEmptyOutcomeCostALongRow(double common, String keys) {
    // The cuts are at one common time, or soon after entry at each subject's own.
    DataShape.Coding empty = new DataShape.Coding(1, true);
    String rows =
        DataShape.intervals(
            AT_ENTRY,
            empty,
            p ->
                common > 0
                    ? DoubleStream.of(0, common)
                    : DoubleStream.of(0, p.id() / 1e5, p.id() / 5e4));
    for (String analysis : List.of("ipw-kaplan-meier", "ipw-kaplan-meier, " + CENSORING_WEIGHTS)) {
      assertThat(run("start: from, stop: to" + keys, analysis, rows).risk("natural"))
          .isCloseTo(
              run(TREATED, analysis, DataShape.ONE_ROW.data(AT_ENTRY, empty)).risk("natural"),
              within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"msm-cox", "g-computation, hazard: cox, model: a"})
  void risksFromACoxModelWithManyTiesAreWarnedOf(String analysis) {
    // A quarter of eight die at 1, and exp(-0.25) - 0.75 = 0.029.
    String rows =
        "id,t,a,y,c\n1,1,0,1,0\n2,1,1,1,0\n"
            + IntStream.rangeClosed(3, 8)
                .mapToObj(id -> CohortDraws.csvLine(id, 2, id % 2, 0, 0))
                .collect(Collectors.joining());
    String study = "strategies: {all: {set: 1}}\n" + study("stop: t", analysis);
    assertThat(runner().run(study, rows).warnings())
        .anyMatch(text -> text.contains("too low: by about 0.029 at 2"));
    assertThat(runner().run(study, rows.replace("2,1,1,1", "2,1.5,1,1")).warnings())
        .noneMatch(text -> text.contains("too low"));
  }
}
