package org.regimen.engine.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MaxZTestTest {
  @Test
  void thePValueCountsTheReplicatesWhoseLargestStatisticIsAsLarge() {
    double[] first = {0.5, 3, 1, 0.2};
    double[] second = {2.5, 1, 1, 0.1};
    assertThat(MaxZTest.over(List.of(first)).pValue(2)).isEqualTo(2 / 5.0);
    assertThat(MaxZTest.over(List.of(first, first)).pValue(2)).isEqualTo(2 / 5.0);
    assertThat(MaxZTest.over(List.of(first, second)).pValue(2)).isEqualTo(3 / 5.0);
  }

  @Test
  void aFamilyWithFewerReplicatesStillCountsInAll() {
    MaxZTest test = MaxZTest.over(List.of(new double[6], new double[] {3, Double.NaN, 3}));
    assertThat(test.pValue(2)).isEqualTo(1);
  }

  /** Judged alone, one of ten independent gaps would be significant in 40% of studies. */
  @Test
  void tenPairsRaiseAFalseAlarmInOneStudyOfTwenty() {
    Random random = new Random(14);
    long alarms =
        IntStream.range(0, 4000)
            .filter(
                study -> {
                  List<double[]> families =
                      IntStream.range(0, 10).mapToObj(pair -> absolute(random, 99)).toList();
                  double z = Arrays.stream(absolute(random, 10)).max().orElseThrow();
                  return MaxZTest.over(families).pValue(z) <= 0.05;
                })
            .count();
    // 200 are expected, with a standard deviation of 14.
    assertThat(alarms).isBetween(160L, 240L);
  }

  private static double[] absolute(Random random, int count) {
    return IntStream.range(0, count).mapToDouble(i -> Math.abs(random.nextGaussian())).toArray();
  }
}
