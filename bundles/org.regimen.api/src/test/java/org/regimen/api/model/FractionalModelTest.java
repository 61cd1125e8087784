package org.regimen.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.regimen.api.Findings;
import org.regimen.api.Sample;
import org.regimen.data.Column;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;
import org.regimen.formula.Panel;
import org.regimen.stats.RandomStream;

/** The model is saturated, so each prediction is a cell's mean response, weighted by the counts. */
class FractionalModelTest {
  private static final int[] ROWS = {1, 2, 3, 4, 5, 6};

  /** Seven subjects with a row each. The first is in no fit. */
  private static final Panel PANEL =
      Panel.of(
          Table.of(
              List.of(
                  Column.ofNumbers("l", new double[] {1, 0, 0, 0, 1, 1, 1}),
                  Column.ofNumbers("a", new double[] {0, 0, 1, 1, 0, 1, 1}))),
          List.of("1", "2", "3", "4", "5", "6", "7"),
          new int[] {0, 1, 2, 3, 4, 5, 6, 7},
          new double[7],
          Map.of());

  private record Counts(List<Integer> counts) implements Sample {
    @Override
    public boolean isOriginal() {
      return false;
    }

    @Override
    public int count(int subject) {
      return counts.get(subject);
    }

    @Override
    public RandomStream random(String purpose) {
      return new RandomStream(1).child(purpose);
    }

    @Override
    public void checkCancelled() {}

    @Override
    public Sample subset(int[] subjects) {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void theMeansUnderEachTreatmentAreThoseOfTheCells() {
    Findings findings = new Findings();
    Formula formula = Formula.of(Expression.parse("l * a", "here"), Map.of());
    FractionalModel model = new FractionalModel("mean", formula, PANEL, ROWS, findings);
    Sample sample = new Counts(List.of(5, 1, 3, 1, 2, 1, 1));
    double[] response = {Double.NaN, 0.1, 0.2, 0.6, 0.4, 0.5, 1};
    FractionalModel.Fitted fit = model.fit(sample, response, sample.rowCounts(PANEL), findings);
    int[] where = {0, 2};
    assertThat(fit.means(model.suppose("a", 1, where, findings)))
        .containsExactly(new double[] {(0.5 + 1) / 2, (3 * 0.2 + 0.6) / 4}, within(1e-8));
    assertThat(fit.means(model.suppose("a", 0, where, findings)))
        .containsExactly(new double[] {0.4, 0.1}, within(1e-8));
    assertThat(findings.list()).isEmpty();
  }
}
