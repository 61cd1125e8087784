package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regimen.engine.ShareEstimatorFixture.ANALYSIS;
import static org.regimen.engine.ShareEstimatorFixture.DATA;
import static org.regimen.engine.ShareEstimatorFixture.ROWS;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.api.Analysis;
import org.regimen.api.Strategy;
import org.regimen.api.Weighting;

/** Tests the reading of a study file: its error messages, inherited keys and strategy families. */
class StudyFileTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "sead: 1|line 4: The key 'sead' is not known here. Did you mean 'seed'?",
        "seed: 1/seed: 2|line 5: The key 'seed' is repeated",
        "strategies:/  s:/    set: 1/    where: !a|line 7: YAML reads '!a' as a tag",
        "strategies:/  s:/    set: ! a|as a tag",
        "strategies: {s: {set: pmin(a, 1)}}|splits the expression 'pmin(a' at its comma",
        "strategies: {natural: {set: 1}}|is taken",
        "strategies: {s: {set: 1, grace: 2}}|has grace but no start_when",
        "strategies: {s: {set: 1, start_when: t}}|either set or start_when",
        "strategies: {s: {set: {y: 1}}}|not in data.treatment",
        "strategies: {s: {set: x, each: {x: [0, 1]}}}|must have {x} in its name",
        "strategies: {\"s{t}\": {set: t, each: {t: [0, 1]}}}|is also a column",
        "reference: nature|Did you mean 'natural'?",
        "report_at: [3]|outside follow-up, which is (0, 2]",
        "confidence: 95|Write 0.95",
        "bootstrap: {replicates: -1}|whole number from 0",
        "weights: {censoring: {denominator: {terms: t, where: a}}}|need each other",
        "weights: {truncate: [0.01, 0.99]}|two percentiles",
        "cut_at: 1|There are no events",
        "title: [a|not valid YAML",
        "title: *a|names no earlier anchor"
      })
  void aFaultNamesItsLineAndRemedy(String lines, String message) {
    assertThat(
            new ShareEstimatorFixture(folder)
                .errors(DATA + ANALYSIS + lines.replace('/', '\n'), ROWS))
        .singleElement()
        .asString()
        .contains(message);
  }

  @Test
  void faultsOfEveryKindAreReportedTogether() {
    String study =
        DATA
            + """
        titel: x
        seed: 1.5
        confidence: 95
        strategies: {s: {start_when: cd4 < 3}}
        analyses:
          one: {estimator: shar}
          two: {estimator: share, model: a + agee, needs: x}
        """;
    assertThat(
            String.join(
                "\n",
                new ShareEstimatorFixture(folder)
                    .errors(study, ROWS + "3,0,0,2\n4,0,0,0\n4,2,0,0\n")))
        .contains(
            "'titel'",
            "The seed",
            "confidence",
            "'cd4'",
            "'shar'",
            "'agee'",
            "'needs'",
            "not 0 or 1",
            "gap");
  }

  @Test
  void aliasesCannotBlowUp() {
    StringBuilder study = new StringBuilder("a0: &a0 [1, 1]\n");
    IntStream.range(1, 40)
        .forEach(k -> study.append("a%d: &a%d [*a%d, *a%d]\n".formatted(k, k, k - 1, k - 1)));
    assertThat(new ShareEstimatorFixture(folder).errors(study.toString(), ROWS))
        .singleElement()
        .asString()
        .contains("fewer aliases");
  }

  @Test
  void mappingsMergeModelsAreReplacedAndNoneRemoves() {
    Analysis analysis =
        new ShareEstimatorFixture(folder)
            .analysis(
                DATA
                    + """
        cut_at: 1
        weights:
          truncate: [1, 99]
          censoring:
            numerator: t
            denominator: {terms: t, where: a, otherwise: 0}
            timing: before-outcome
        analyses:
          main:
            estimator: share
            cut_at: none
            weights: {censoring: {numerator: none, denominator: {terms: a}}}
        """,
                ROWS);
    Weighting.Models models = analysis.weighting().censoring().get(0);
    assertThat(models.numerator()).isEmpty();
    assertThat(models.denominator().where()).isEmpty();
    assertThat(analysis.weighting().timing()).contains(Weighting.Timing.BEFORE_OUTCOME);
    assertThat(analysis.weighting().truncation()).containsExactly(1.0, 99.0);
    assertThat(analysis.reportTimes()).containsExactly(2.0);
  }

  @Test
  void familiesExpandAndTheReferenceAlwaysRuns() {
    Analysis analysis =
        new ShareEstimatorFixture(folder)
            .analysis(
                DATA
                    + """
        strategies:
          none: {set: 0}
          unused: {set: 1}
          at {x} or {k}: {each: {x: [-1, 0.50], k: 2}, set: x^k}
        reference: none
        analyses: {main: {estimator: share, strategies: ["at {x} or {k}"]}}
        """,
                ROWS);
    assertThat(analysis.strategies())
        .extracting(Strategy::name)
        .containsExactly("natural", "none", "at -1 or 2", "at 0.50 or 2");
    assertThat(analysis.reference().name()).isEqualTo("none");
    assertThat(
            analysis
                .cohort()
                .panel()
                .compile(analysis.strategies().get(2).set().get("a"))
                .constant())
        .hasValue(1);
  }
}
