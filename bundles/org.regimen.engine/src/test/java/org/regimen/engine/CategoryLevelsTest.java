package org.regimen.engine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.api.Analysis;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.model.Restriction;
import org.regimen.data.Column;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/** How a study names a level: in a strategy, by its label, or as "not applicable". */
class CategoryLevelsTest {
  @TempDir private Path folder;

  private static String study(String value) {
    return ShareEstimatorFixture.DATA
        + ShareEstimatorFixture.ANALYSIS
        + "strategies:\n  s:\n    set: "
        + value
        + "\n";
  }

  @ParameterizedTest
  @ValueSource(strings = {"Lev+5FU", "low dose", "high-dose", "5-FU", "10 mg/kg", "A/B", "2"})
  void aStrategySetsALevelAsItIsWritten(String level) {
    for (String value : List.of(level, "{a: " + level + "}")) {
      Analysis analysis =
          new ShareEstimatorFixture(folder)
              .analysis(study(value), "id,t,a,y\n1,0,Obs,0\n2,0,none,0\n3,0," + level + ",1\n");
      Panel panel = analysis.cohort().panel();
      Quantity set =
          panel.compileAs(
              panel.compile(Expression.column("a", "")),
              requireNonNull(analysis.strategies().get(1).set().get("a")));
      assertThat(set.label(panel.values(set)[0])).isEqualTo(level);
    }
  }

  @Test
  void aLevelThatLooksLikeAFaultyExpressionNeedsQuotes() {
    String rows = "id,t,a,y\n1,0,Obs,0\n2,0,Lev (high),1\n";
    assertThat(new ShareEstimatorFixture(folder).errors(study("Lev (high)"), rows))
        .singleElement()
        .asString()
        .contains("'\"Lev (high)\"'");
    assertThat(new ShareEstimatorFixture(folder).errors(study("'\"Lev (high)\"'"), rows)).isEmpty();
  }

  private Panel panel() {
    return new ShareEstimatorFixture(folder)
        .analysis(
            ShareEstimatorFixture.DATA + ShareEstimatorFixture.ANALYSIS, ShareEstimatorFixture.ROWS)
        .cohort()
        .panel();
  }

  @Test
  void aLabelInPlaceOfItsCodeIsToldTheCode() {
    Panel panel =
        panel()
            .with(
                Column.ofNumbers("sex", new double[] {1, 1, 2, 2})
                    .withLabels("", Map.of(1.0, "Male", 2.0, "Female")));
    assertThatThrownBy(() -> panel.compile(Expression.parse("sex == \"female\"", "")))
        .hasMessageContaining("\"Female\" is the label of the code 2");
  }

  @Test
  void aMissingOtherwiseIsPlacedInTheStudyAndToldToGiveACode() {
    Model model =
        Model.of(
            Formula.of(Expression.parse("1", ""), Map.of()),
            Expression.parse(".time > 0", ""),
            Expression.parse("NA", "s.yaml, line 9"));
    Restriction restriction = Restriction.of(model, panel());
    assertThatThrownBy(
            () ->
                restriction.checkData(
                    new int[] {0, 1},
                    new double[4],
                    false,
                    Finding.Severity.WARNING,
                    new Findings()))
        .hasMessageContainingAll("s.yaml, line 9", "'otherwise: NA'", "a code of its own");
  }
}
