package org.regimen.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.data.InputException;

class FormulaTest {
  private static final Map<String, Expression> GROUPS =
      Map.of(
          "both",
          PanelFixtures.parse("x + v"),
          "v",
          PanelFixtures.parse("v"),
          "p",
          PanelFixtures.parse("q"),
          "q",
          PanelFixtures.parse("p"));

  private static ModelTerms terms(String text, Panel panel) {
    return new ModelTerms(
        Formula.of(PanelFixtures.parse(text), GROUPS),
        panel,
        IntStream.range(0, panel.table().rowCount()).toArray());
  }

  /** The columns are those of R's model.matrix, in its order. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x * v + twice; x v twice x:v",
        "(x + v + twice)^2 - v:x; x v twice x:twice v:twice",
        "both:twice + x+x; x x:twice v:twice",
        "site * x; site[b] site[C] x site[b]:x site[C]:x",
        "x:site; x:site[a] x:site[b] x:site[C]",
        "x + site - 1; x site[a] site[b] site[C]",
        "(x>3) + I(x^2) + factor(v); (x>3) I(x^2) factor(v)[1]",
        "rcs(x,3) + rqs(x,knots=c(2,4)); rcs(x,3)[1] rcs(x,3)[2] rqs(x,knots=c(2,4))[1] rqs(x,knots=c(2,4))[2]",
        "x + strata(site); x"
      })
  void expandsAsRDoes(String text, String columns) {
    assertThat(
            terms(text, PanelFixtures.small()).columns().stream()
                .map(column -> column.source().toString()))
        .containsExactly(columns.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x^2; Write I(x^2)",
        "v + x > 5; inside I()",
        "x / v; inside I()",
        "2 * x; not a term",
        "x - twice; removes no term",
        "p; through itself",
        "`odd name`; line 2, subject p",
        "log(v); is infinite in 5 rows",
        "count; '<50' is not a number",
        "rcs(v, 3); fewer than 3",
        "rcs(x, knots = c(3, 2, 4)); each above",
        "rcs(x, percentiles = c(.1, .5, .9)); from 0 to 100"
      })
  void refusesWhatWouldMislead(String text, String message) {
    assertThatThrownBy(() -> terms(text, PanelFixtures.small()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMissingValueCodeIsRefusedButAHeavyTailIsNot() {
    assertThatThrownBy(
            () ->
                terms(
                    "x",
                    PanelFixtures.of(
                        IntStream.range(0, 50)
                            .mapToDouble(i -> i == 7 ? 9999999 : Math.sin(i))
                            .toArray())))
        .hasMessageContaining("line 8, subject p: 'x' is 9999999");
    assertThat(
            terms("x", PanelFixtures.of(IntStream.range(0, 50).mapToDouble(Math::exp).toArray()))
                .columns())
        .hasSize(1);
  }

  @Test
  void splinesEqualHmiscs() {
    // Hmisc 4.8-0: rcspline.eval(c(40, 55, 80, 96), knots = c(48, 67, 76, 88))
    Panel panel = PanelFixtures.of(40, 55, 80, 96);
    double[][] cubic = panel.values(terms("rcs(x, knots = c(48, 67, 76, 88))", panel).columns());
    assertThat(cubic[1])
        .containsExactly(new double[] {0, 0.214375, 20.3466666666667, 53.2}, within(1e-12));
    assertThat(cubic[2]).containsExactly(new double[] {0, 0, 1.303125, 6.733125}, within(1e-12));
    assertThat(panel.values(terms("rqs(x, c(48, 88))", panel).columns())[1])
        .containsExactly(0, 49, 1024, 48 * 48 - 64);
  }

  @Test
  void defaultKnotsAreHarrellsAndSkipALagsPadding() {
    Panel panel = PanelFixtures.of(IntStream.rangeClosed(100, 201).asDoubleStream().toArray());
    assertThat(terms("rcs(lag(x), 3)", panel).knots().values())
        .containsExactly(List.of(110.0, 150.0, 190.0));
    assertThat(terms("rcs(cummax(lag(x)), 3)", panel).knots().values())
        .containsExactly(List.of(110.0, 150.0, 190.0));
    assertThat(terms("rcs(lag(x), 5)", panel).knots().values())
        .containsExactly(List.of(105.0, 127.5, 150.0, 172.5, 195.0));
  }

  @Test
  void theSplineOfALagIsThatOfItsValues() {
    Panel panel = PanelFixtures.of(3, 7, 1, 9);
    Panel lagged = PanelFixtures.of(5, 3, 7, 1);
    assertThat(panel.values(terms("rcs(lag(x, default = 5), c(2, 4, 8))", panel).columns()))
        .isDeepEqualTo(lagged.values(terms("rcs(x, c(2, 4, 8))", lagged).columns()));
  }

  @Test
  void aLevelThatWasNotFittedHasNoValue() {
    Panel panel = PanelFixtures.of(1, 2, 3);
    ModelTerms terms =
        new ModelTerms(
            Formula.of(PanelFixtures.parse("factor(x)"), Map.of()), panel, new int[] {0, 1});
    assertThat(panel.values(terms.columns())[0]).containsExactly(0, 1, Double.NaN);
  }

  @Test
  void aFrameRecomputesWhatReadsAChangedColumnAndRemembersTheLastValue() {
    Panel panel = PanelFixtures.of(1, 1);
    Quantity sum = panel.compile(PanelFixtures.parse("cumsum(x) + 10 * first(x)"));
    Frame frame = new Program(List.of(sum), Set.of(), Set.of()).newFrame();
    LinearPredictor predictor = new LinearPredictor(frame, List.of(sum), new double[] {100, 1});
    frame.begin(panel, new int[] {0});
    assertThat(predictor.compute()[0]).isEqualTo(111);
    frame.set("x", new double[] {2});
    frame.advance();
    frame.set("x", new double[] {5});
    assertThat(predictor.compute()[0]).isEqualTo(127);
  }
}
