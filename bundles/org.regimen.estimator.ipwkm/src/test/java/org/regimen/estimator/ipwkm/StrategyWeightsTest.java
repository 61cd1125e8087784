package org.regimen.estimator.ipwkm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.testing.ExactCohort;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * With saturated models, weighting gives the g-formula's sum exactly: 1/2 + (1/4 + E a0 / 2 - E a1)
 * / 4.
 */
class StrategyWeightsTest {
  @TempDir private Path folder;

  private static String study(String roles, String strategy, String keys) {
    return """
        data: {file: data.csv, id: id, time: t, treatment: a, outcome: y, %s}
        strategies: {s: {%s}}
        weights: {treatment: {numerator: t, denominator: t + l}}
        analyses: {main: {estimator: ipw-kaplan-meier, %s}}
        """
        .formatted(roles, strategy, keys);
  }

  private StudyRunner runner() {
    return new StudyRunner(folder, new IpwKaplanMeier());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set: 1|1|1",
        "set: 0|0|0",
        "set: l|0|0.25",
        "set: 1 - a|0.5|0.5",
        "set: 1, where: .time == 0|1|0.625",
        "set: lag(a), where: t > 0|0.5|0.5",
        "set: 0, where: a == 1 & t == 1|0.5|0",
        "set: 1, probability: 0.5|0.75|0.78125",
        "set: 1, probability: 0.25, otherwise: 0|0.25|0.25",
        "set: 1, probability: 0.5, probability_per: subject|0.75|0.75",
        "set: 1, probability: a, probability_per: subject|0.5|0.6875",
        "start_when: l|0|0.25",
        "start_when: l, grace: 1|0|0.1875",
        "start_when: TRUE, grace: 1|0.5|1",
        "start_when: TRUE, grace: 2|0.5|0.6875",
        "start_when: TRUE, grace: 3, during_grace: uniform|0.25|0.5",
        "start_when: l, probability: 0.5|0.25|0.375"
      })
  void theRiskIsTheGFormulasSum(String strategy, double first, double second) {
    ResultLookup run = runner().run(study("", strategy, ""), ExactCohort.csv(false));
    assertThat(run.risk("s")).isCloseTo(0.5 + (0.25 + first / 2 - second) / 4, within(1e-9));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void aCompetingEventGivesTheCumulativeIncidenceAndItsContrasts() {
    ResultLookup run = runner().run(study("competing: d", "set: 1", ""), ExactCohort.csv(true));
    assertThat(run.risk("s")).isCloseTo(7 / 32.0, within(1e-9));
    assertThat(run.estimate("risk-ratio", "s")).isCloseTo(7 / 8.0, within(1e-9));
    assertThat(run.estimate("attributable-fraction", "s")).isCloseTo(1 / 8.0, within(1e-9));
    assertThat(run.column("follow-up", "raw_at_risk", "strategy", "s")).containsExactly(128, 80);
    assertThat(run.column("follow-up", "weighted_at_risk", "strategy", "s"))
        .containsExactly(new double[] {128, 64}, within(1e-7));
  }

  @Test
  void edwardsEstimatorCountsEveryRowWithTheValueSet() {
    // Half were treated at first, so E l1 = 1/2, whatever is set in the second row.
    ResultLookup run =
        runner().run(study("", "set: 1", "adherence: current-row"), ExactCohort.csv(false));
    assertThat(run.risk("s")).isCloseTo(0.5 + (0.5 - 1) / 4, within(1e-9));
    assertThat(run.warnings()).singleElement().asString().contains("current treatment alone");
  }

  @Test
  void aRiskPastTheLastFollowerIsEmptyAndARatioWithNoEventsUndefined() {
    String data = "id,t,l,a,y\n1,0,0,1,0\n2,0,1,0,1\n3,0,0,0,0\n3,1,0,0,1\n4,0,1,1,0\n";
    ResultLookup run =
        runner()
            .run(
                study("", "set: 1", "hazard_ratio: true, report_at: [1, 2]")
                    .replace("numerator: t, denominator: t + l", "denominator: l"),
                data);
    assertThat(run.curve("risk", "s", "")).containsExactly(0, 0, Double.NaN);
    assertThat(run.curve("risk-ratio", "s", "")).containsOnly(Double.NaN);
    assertThat(run.estimate("hazard-ratio", "s")).isNaN();
    assertThat(run.warnings()).anyMatch(warning -> warning.contains("Nobody follows 's' after 1"));
  }

  @Test
  void lateEntrantsJoinTheRiskSetAndAGapInItIsWarnedOf() {
    String study =
        "data: {file: data.csv, id: id, start: s, stop: e, treatment: a, outcome: y}\nanalyses: {main: {estimator: ipw-kaplan-meier}}\n";
    ResultLookup run =
        runner().run(study, "id,s,e,a,y\n1,0,1,0,1\n2,0,3,1,0\n3,1,2,0,1\n4,1,3,1,0\n5,4,5,0,0\n");
    assertThat(run.risk("natural")).isCloseTo(1 - 1 / 2.0 * 2 / 3, within(1e-15));
    assertThat(run.warnings()).singleElement().asString().contains("at risk from 3 to 4");
  }

  @Test
  void theTimeToTreatmentHasDeathAsACompetingEvent() {
    String data =
        "id,t,l,a,y\n1,0,0,1,0\n2,0,0,0,1\n3,0,0,0,0\n3,1,0,1,0\n4,0,0,0,0\n4,1,0,0,0\n5,0,0,0,0\n";
    // One of five at entry. Of the other four one dies and one leaves, and one of the last two
    // starts.
    assertThat(
            runner()
                .run(
                    study("", "set: 0", "")
                        .replace("numerator: t, denominator: t + l", "denominator: 1"),
                    data)
                .curve("treatment-started", "natural", ""))
        .containsExactly(
            new double[] {0.2, 0.2 + 0.8 * 0.75 / 2, 0.2 + 0.8 * 0.75 / 2}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "numerator: t,|numerator: l,|would not adjust for it",
        "t + l|t + a|in the very row",
        "weights: {treatment: {numerator: t, denominator: t + l}}|''|Strategies need treatment weights",
        "t + l|'{terms: t, where: l, otherwise: 0}'|contradict",
        "t + l|t + l, kind: continuous|need a treatment of 0 and 1",
        "meier,|meier, adherence: current-row|needs a treatment numerator"
      })
  void whatWouldMisleadIsRefused(String written, String replacement, String message) {
    assertThat(
            runner()
                .errors(
                    study("", "set: l", "").replace(written, replacement), ExactCohort.csv(false)))
        .anyMatch(error -> error.contains(message));
  }
}
