package org.regimen.authoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.regimen.api.Finding;

class EditingTest {
  @Test
  void oneGestureIsOneStepAndAChangeEndsRedo() {
    History<String> history = new History<>("", 2);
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
            Names.completing(Names.before("age + La + x", 8), List.of("age", "lab value", "last")))
        .containsExactly("`lab value`", "last", "lag(");
  }

  @Test
  void aFindingsPlaceIsRead() {
    assertThat(Place.of("my, data.csv, line 12, subject 7, column cd4, log"))
        .isEqualTo(new Place("my, data.csv", 12, "cd4, log"));
    assertThat(
            Place.lines(
                Finding.error(
                    "d.csv, line 4",
                    "It is missing; 9 rows (lines 4, 7, 12, ...) are like this.",
                    "")))
        .containsOnly(4, 7, 12);
    assertThat(Place.of("the outcome model").line()).isZero();
  }
}
