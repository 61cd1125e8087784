package org.regimen.estimator.casecohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.StudyRunner;

/**
 * Five members outlast the events. Stratum u, of 12 people, has two exposed members and one
 * unexposed; stratum v, of 6, has one of each. Outside the subcohort, an exposed case of u comes at
 * time 1 and an unexposed case of v at time 2. The hazard ratio is r.
 */
class CaseCohortAlgebraTest {
  private static final String DATA =
      """
      id,t,a,y,s,g
      1,9,1,0,1,u
      2,9,1,0,1,u
      3,9,0,0,1,u
      4,9,1,0,1,v
      5,9,0,0,1,v
      6,1,1,1,0,u
      7,2,0,1,0,v
      """;
  private static final String STRATIFIED =
      "sampling_strata: g, cohort_size: {u: 12, v: 6}, variance: design, method: ";

  @TempDir private Path folder;

  private EstimateRow ratio(String keys, String data) {
    return ratio("", keys, data);
  }

  private EstimateRow ratio(String dataKeys, String keys, String data) {
    String study =
        "data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y, "
            + dataKeys
            + "}\n"
            + "analyses: {main: {estimator: case-cohort, subcohort: s, "
            + keys
            + "}}";
    return new StudyRunner(folder, new CaseCohort()).run(study, data).row("hazard-ratio", "", "a");
  }

  private static void assertRatio(EstimateRow row, double ratio, double variance) {
    assertThat(row.estimate()).isCloseTo(ratio, within(1e-8));
    assertThat(row.interval().se()).isCloseTo(Math.sqrt(variance), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"self-prentice, 4, 9", "prentice, 1, 2"})
  void bothOfPrenticesMethodsHaveTheSelfPrenticeVariance(String method, double ac, double bd) {
    // Self-Prentice's risk sets are both 3r + 2, and Prentice's 4r + 2 and 3r + 3. For sets br + a
    // and dr + c, r = sqrt(ac / bd). At r = 2/3 the information is 1/2, and a member's influence is
    // -1/3 if exposed and 1/2 if not. The sampling fraction is 5/18.
    assertRatio(
        ratio("cohort_size: 18, variance: design, method: " + method, DATA),
        Math.sqrt(ac / bd),
        2 + 13 / 18.0 * (3 / 9.0 + 2 / 4.0));
  }

  // survival's cch(Surv(t, y) ~ a, subcoh = ~s, id = ~id, stratum = ~g, cohort.size = c(u = 12, v =
  // 6), method) agrees: the variances are 2.98364 for I.Borgan and 2.75804 for II.Borgan.
  @Test
  void borgansFirstMethodWeightsTheMembersWithinStrata() {
    // The weights w are 4 and 3, so both risk sets are 11r + 7, and the information is 1/2.
    // A member's influence is -w/11 if exposed and w/7 if not, which differ by 18w/77.
    double u = 2 / 3.0 * Math.pow(4 * 18 / 77.0, 2);
    double v = 1 / 2.0 * Math.pow(3 * 18 / 77.0, 2);
    assertRatio(
        ratio(STRATIFIED + "borgan-1", DATA),
        7 / 11.0,
        2 + (1 - 3 / 12.0) * 3 / 2 * u + (1 - 2 / 6.0) * 2 * v);
  }

  @Test
  void borgansSecondMethodWeightsTheNonCasesWithinStrata() {
    // The weights are 11/3 and 5/2, so the risk sets are (65r + 43) / 6 and (59r + 43) / 6.
    double r = 43 / Math.sqrt(65 * 59);
    double m = 65 * r / (65 * r + 43);
    // The mean exposure is m at time 1 and 1 - m at time 2. The gap is the difference in influence
    // between an exposed and an unexposed member of weight 1.
    double information = 2 * m * (1 - m);
    double gap =
        ((r * (1 - m) + m) * 6 / (65 * r + 43) + (r * m + 1 - m) * 6 / (59 * r + 43)) / information;
    double u = 2 / 3.0 * Math.pow(11 / 3.0 * gap, 2);
    double v = 1 / 2.0 * Math.pow(5 / 2.0 * gap, 2);
    assertRatio(
        ratio(STRATIFIED + "borgan-2", DATA),
        r,
        1 / information + (1 - 3 / 11.0) * 3 / 2 * u + (1 - 2 / 5.0) * 2 * v);
  }

  @Test
  void theFractionIsCountedAmongTheEligible() {
    // The eligible are 18 with 5 members, and nine more have 3. Barlow's risk sets are
    // w (3r + 2) + r and w (3r + 2) + 1, with w = 18/5 and not the whole file's 27/8.
    StringBuilder data = new StringBuilder(DATA);
    for (int id = 8; id <= 27; id++) {
      data.append(id + ",9,0,0," + (id > 24 ? 1 : 0) + (id > 18 ? ",w\n" : ",u\n"));
    }
    double w = 18 / 5.0;
    assertThat(ratio("eligible: g != 'w'", "method: barlow", data.toString()).estimate())
        .isCloseTo(Math.sqrt(2 * w * (2 * w + 1) / ((3 * w + 1) * 3 * w)), within(1e-8));
  }

  @Test
  void theSubcohortAloneIgnoresTheOtherCases() {
    // Members 1 and 3 now die together, so the risks are 1/3 and 1/2. With one time and Breslow's
    // ties r is the risk ratio, and the sandwich is the sum over arms of 1/events - 1/people.
    String data = DATA.replace("1,9,1,0", "1,3,1,1").replace("3,9,0,0", "3,3,0,1");
    assertRatio(
        ratio("cohort_size: 18, ties: breslow, method: subcohort-only", data),
        2 / 3.0,
        (1 - 1 / 3.0) + (1 - 1 / 2.0));
  }
}
