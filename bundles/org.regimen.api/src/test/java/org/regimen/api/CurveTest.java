package org.regimen.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class CurveTest {
  private final Curve risk =
      Curve.of(Key.of(Estimand.RISK, "a"), new double[] {0, 2, 3}, new double[] {0, 0.2, 0.5});

  @Test
  void aRiskStepsAndIsUnknownOutsideItsTimes() {
    assertThat(DoubleStream.of(-1, 1.9, 2, 3, 3.1).map(risk::at).toArray())
        .containsExactly(Double.NaN, 0, 0.2, 0.5, Double.NaN);
  }

  @Test
  void itsRestrictedMeanGrowsLinearly() {
    assertThat(DoubleStream.of(1, 2.5, 3).map(risk.restrictedMean()::at).toArray())
        .containsExactly(new double[] {1, 2.4, 2.8}, within(1e-15));
  }

  @Test
  void aResultRefusesARepeatedKeyAndATableThatWouldReplaceAnother() {
    Result.Builder result = new Result.Builder();
    result.add(risk);
    assertThatThrownBy(() -> result.add(risk)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> result.table("estimates"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> result.table("../x")).isInstanceOf(IllegalArgumentException.class);
  }
}
