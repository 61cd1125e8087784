package org.regimen.authoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.regimen.api.Finding;

class EditorSupportTest {
  @Test
  void oneGestureIsOneStepAndAChangeEndsRedo() {
    UndoHistory<String> history = new UndoHistory<>("", 2);
    history.record("a", "word");
    history.record("ab", "word");
    history.record("ab c");
    history.undo();
    assertThat(history.present()).isEqualTo("ab");
    history.undo();
    assertThat(history.present()).isEmpty();
    history.record("z");
    assertThat(history.canRedo()).isFalse();
  }

  @Test
  void columnsAndFunctionsAreCompleted() {
    assertThat(
            ExpressionNames.completions(
                ExpressionNames.prefixAtCaret("age + La + x", 8),
                List.of("age", "lab value", "last")))
        .containsExactly("`lab value`", "last", "lag(");
  }

  @Test
  void aFindingsPlaceIsRead() {
    assertThat(FindingLocation.of("my, data.csv, line 12, subject 7, column cd4, log"))
        .isEqualTo(new FindingLocation("my, data.csv", 12, "cd4, log"));
    assertThat(
            FindingLocation.lines(
                Finding.error(
                    "d.csv, line 4",
                    "It is missing; 9 rows (lines 4, 7, 12, ...) are like this.",
                    "")))
        .containsOnly(4, 7, 12);
    assertThat(FindingLocation.of("the outcome model").line()).isZero();
  }
}
