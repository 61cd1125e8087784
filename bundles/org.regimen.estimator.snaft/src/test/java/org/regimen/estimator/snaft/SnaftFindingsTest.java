package org.regimen.estimator.snaft;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.api.Plot;
import org.regimen.testing.NestedAftCohort;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/** Bad input, and results that need a word of caution. */
class SnaftFindingsTest {
  private static final String DATA = NestedAftCohort.of(-0.7).cohort(300, 1);
  @TempDir Path folder;

  private StudyRunner runner() {
    return new StudyRunner(folder, new Snaft());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      search: [1, -1] | the lower first
      search: [1] | two numbers
      search: [-800, 3] | from -20 to 20
      trial_length: 0 | above 0
      trial_length: 0.00001 | No event falls
      max_follow_up: [-1] | above 0
      max_follow_up: [0.00001] | At max_follow_up 1.0E-5: No event
      common_end: 13 | must lie in (0, 12]
      common_end: 10; weights: {censoring: {denominator: end}} | no chance of staying
      common_end: 10; weights: {censoring: {timing: before-outcome}} | one model cannot hold
      weights: {treatment: none} | needs a model of treatment
      weights: {censoring: none} | there is no model of that
      treatment_model: end + death | tells how or when follow-up ended
      treatment_model: end + cumsum(therapy) | reads the row's own treatment
      modifiers: therapy:ill | reads the row's own treatment
      modifiers: lost | tells how or when follow-up ended
      modifiers: ill - 1 | plain formula
      modifiers: ill; hazard_ratio: true | no one time ratio
      instrument: ill | column ill: The instrument changes within a subject
      instrument: end | must have two values
      instrument: mael | male
      instrument: male | instrument_test: score
      instrument: male; treatment_model: ill | treatment_model cannot be used
      instrument: male; trial_length: 2 | trial_length cannot be used
      instrument: male; intention_to_treat: true | intention_to_treat cannot be used
      instrument_test: score | without instrument
      """)
  void refusesKeys(String keys, String message) {
    assertThat(runner().errors(SnaftStudies.simulated(keys.split("; ", -1)), DATA))
        .anyMatch(line -> line.contains(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      planned_end: end | interval: 1 | Add data.planned_end
      censoring: lost | interval: 1 | no reason is marked
      treatment: therapy | treatment: marker | column marker: snaft needs a treatment of 0 and 1
      treatment: therapy | treatment: [therapy, ill] | takes one treatment
      """)
  void refusesRoles(String role, String replacement, String message) {
    String study =
        SnaftStudies.simulated().replace(role, replacement).replace("  interval: 1\n", "");
    assertThat(runner().errors(study, DATA)).anyMatch(line -> line.contains(message));
  }

  @Test
  void namesTheSubjectWhoLeavesUnmarked() {
    assertThat(
            runner()
                .errors(
                    SnaftAlgebraTest.POINT + SnaftStudies.analysis("treatment_model: 1"),
                    SnaftAlgebraTest.SIX.replace("k,0,5", "k,0,4")))
        .singleElement()
        .asString()
        .contains("data.csv, line 4, subject k", "data.censoring");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      treatment_model: ill | is not a term of treatment_model
      intention_to_treat: true | Set trial_length
      weights: {truncate: [1, 99]} | does not truncate
      weights: {censoring: {timing: before-outcome}} | off by one row
      modifiers: lag(therapy) | Dropped from the modifiers
      search: [2, 3] | rejects every psi
      modifiers: male; search: [1, 3] | No psi within the search solves
      modifiers: male; search: [-1.2, 1.2] | is open
      max_follow_up: [0.5] | At max_follow_up 0.5:
      """)
  void warnsOfKeys(String keys, String message) {
    assertThat(runner().run(SnaftStudies.simulated(keys.split("; ", -1)), DATA).warnings())
        .anyMatch(line -> line.contains(message));
  }

  @Test
  void warnsOfStrategiesWithoutACurve() {
    ResultLookup run =
        runner()
            .run("strategies: {when ill: {set: 1, where: ill}}\n" + SnaftStudies.simulated(), DATA);
    assertThat(run.warnings()).anyMatch(line -> line.contains("no risk for 'when ill'"));
    assertThat(run.analysis().curves()).isEmpty();
  }

  @Test
  void warnsOfEventsKnownOnlyByPeriod() {
    String study = SnaftStudies.simulated().replace("start: from\n  stop: to", "time: from");
    assertThat(runner().run(study, DATA).warnings())
        .anyMatch(line -> line.contains("end of its period"));
    assertThat(runner().run(SnaftStudies.simulated(), DATA).warnings())
        .noneMatch(line -> line.contains("end of its period"));
    String whole =
        SnaftStudies.simulated().replace("stop: to", "stop: next\n  derive: {next: from + 1}");
    assertThat(runner().run(whole, DATA).warnings())
        .anyMatch(line -> line.contains("end of its period"));
  }

  @Test
  void warnsOfLeavingBetweenVisits() {
    String study =
        SnaftStudies.simulated()
            .replace("outcome: death", "outcome: death & male\n  competing: death & !male");
    assertThat(runner().run(study, DATA).warnings())
        .anyMatch(line -> line.contains("leave between visits"));
  }

  @Test
  void warnsOfALargeWeight() {
    String lost =
        IntStream.rangeClosed(3, 102)
            .mapToObj(id -> id + "," + id % 2 + ",1,0,1\n")
            .collect(Collectors.joining());
    String study =
        SnaftAlgebraTest.POINT.replace("y,", "y, censoring: c,")
            + SnaftStudies.analysis("treatment_model: 1", "weights: {censoring: {denominator: 1}}");
    assertThat(runner().run(study, "id,a,t,y,c\n1,0,1.5,1,0\n2,1,1.5,1,0\n" + lost).warnings())
        .anyMatch(line -> line.contains("largest weight that makes up for them is 51."));
  }

  @Test
  void reportsEverySignChangeAndGap() {
    // A treated event at t counts up to psi = log(5 / t), and adds 1/2 or -1/2 to U by its arm. As
    // psi rises, 2U is 20, 5, 11, -1, 1 and -1; the test rejects the 20 and the 11.
    List<String> people = new ArrayList<>(Collections.nCopies(20, "0,0,5,0"));
    Map.of("0,1,0.1,1", 1, "1,1,0.5,1", 2, "0,1,1,1", 2, "1,1,2,1", 12, "0,1,3,1", 6, "1,1,4,1", 15)
        .forEach((person, copies) -> people.addAll(Collections.nCopies(copies, person)));
    String data =
        IntStream.range(0, people.size())
            .mapToObj(i -> i + "," + people.get(i) + "\n")
            .collect(Collectors.joining("", "id,arm,a,t,y\n", ""));
    ResultLookup run =
        runner()
            .run(
                SnaftAlgebraTest.POINT
                    + SnaftStudies.analysis("instrument: arm", "instrument_test: score"),
                data);
    assertThat(run.column("psi-ranges", "from", "kind", "sign-change"))
        .containsExactly(Math.log(2.5), Math.log(5), Math.log(10));
    assertThat(run.column("psi-ranges", "from", "kind", "accepted"))
        .containsExactly(Math.log(1.25), Math.log(2.5));
    assertThat(run.row("psi", "", "a").interval().lower()).isEqualTo(Math.log(1.25));
    assertThat(run.warnings())
        .anyMatch(line -> line.contains("changes sign 3 times"))
        .anyMatch(line -> line.contains("2 separate ranges"));
  }

  @Test
  void findsTheRangesOfAWaveringScore() {
    List<Score> scores =
        DoubleStream.of(3, 1, 0, -2.5, 0.5, -3).mapToObj(z -> new Score(z, 1, 9)).toList();
    ScoreStepFunction steps =
        new ScoreStepFunction(new double[] {-3, -2, -1, 0.5, 1, 2, 3}, scores, scores.get(2));
    assertThat(steps.signChanges())
        .containsExactly(new PsiRange(-1, 0.5), new PsiRange(1, 1), new PsiRange(2, 2));
    assertThat(steps.accepted(3.84)).containsExactly(new PsiRange(-2, 0.5), new PsiRange(1, 2));
    assertThat(steps.least()).containsExactly(new PsiRange(-1, 0.5));
  }

  /** R: qchisq(0.9, 1) is 2.7055. */
  @Test
  void theCurvesCaptionFollowsTheConfidenceLevel() {
    assertThat(
            runner().run("confidence: 0.9\n" + SnaftStudies.simulated(), DATA).analysis().plots())
        .extracting(Plot::title)
        .contains("The test statistic over psi. The 90% limits lie where it crosses 2.71.");
  }
}
