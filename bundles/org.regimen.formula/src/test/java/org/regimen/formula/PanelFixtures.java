package org.regimen.formula;

import java.util.List;
import java.util.Map;
import org.regimen.data.Column;
import org.regimen.data.Table;

/** Small panels for the tests of expressions and formulas. */
final class PanelFixtures {
  private PanelFixtures() {}

  static Expression parse(String text) {
    return Expression.parse(text, "here");
  }

  /** Two subjects, with four rows and two. */
  static Panel small() {
    Table table =
        Table.of(
            List.of(
                Column.ofNumbers("x", new double[] {2, 4, 1, 5, 3, 6}),
                Column.ofNumbers("v", new double[] {0, 1, 0, 0, 0, 0}),
                Column.ofNumbers("odd name", new double[] {1, Double.NaN, 1, 1, 1, 1}),
                Column.ofText("site", List.of("b", "C", "a", "b", "a", "C")),
                Column.ofText("count", List.of("1", "2", "<50", "4", "5", "6"))));
    Map<String, Expression> derived = Map.of("twice", parse("2 * x"), "loop", parse("lag(loop)"));
    return Panel.of(
        table, List.of("p", "q"), new int[] {0, 4, 6}, new double[] {0, 1, 2, 3, 0, 1}, derived);
  }

  /** One subject with one column, x. */
  static Panel of(double... x) {
    return Panel.of(
        Table.of(List.of(Column.ofNumbers("x", x))),
        List.of("p"),
        new int[] {0, x.length},
        new double[x.length],
        Map.of());
  }
}
