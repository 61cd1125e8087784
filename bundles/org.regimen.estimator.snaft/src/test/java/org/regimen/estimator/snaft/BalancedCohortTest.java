package org.regimen.estimator.snaft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.NestedAftCohort;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * A confounded cohort with no sampling error. At each of two visits a three-faced die decides who
 * starts therapy: a third of the well and two thirds of the ill. Each person appears once for every
 * way in which the dice can fall, so given illness, starting is exactly independent of the
 * untreated lifetime. The score is then 0 at the true psi, and any error beyond the width of one of
 * its steps is bias.
 */
class BalancedCohortTest {
  private static final int VISITS = 2;
  private static final int THROWS = 9;
  private static final int PEOPLE = 200;
  private static final double STEP = 0.03;

  @TempDir private Path folder;

  private static String cohort(NestedAftCohort truth) {
    StringBuilder csv = new StringBuilder("id,from,to,male,ill,therapy,death\n");
    for (int id = 0; id < PEOPLE * THROWS; id++) {
      follow(id, truth, csv);
    }
    return csv.toString();
  }

  /** Lifetimes are evenly spread. A short one brings illness, and therapy eases it. */
  private static void follow(int id, NestedAftCohort truth, StringBuilder csv) {
    int person = id / THROWS;
    CohortDraws own = new CohortDraws(person);
    double left = 2.5 * (person + 0.5) / PEOPLE;
    int male = person % 2;
    int faces = id % THROWS;
    int therapy = 0;
    for (int visit = 0; visit < VISITS && left > 0; visit++, faces /= 3) {
      int ill = own.bernoulli((left < 1 ? 0.7 : 0.3) - 0.2 * therapy);
      therapy |= faces % 3 <= ill ? 1 : 0;
      double speed =
          Math.exp(therapy * (truth.psi() + truth.byIllness() * ill + truth.bySex() * male));
      csv.append(
          CohortDraws.csvLine(
              id + 1,
              visit,
              visit + Math.min(1, left / speed),
              male,
              ill,
              therapy,
              left <= speed ? 1 : 0));
      left -= speed;
    }
  }

  private ResultLookup run(NestedAftCohort truth, String... keys) {
    return new StudyRunner(folder, new Snaft())
        .run(
            """
            data: {file: data.csv, id: id, start: from, stop: to, treatment: therapy, outcome: death, planned_end: 2}
            weights: {treatment: {denominator: ill}}
            """
                + SnaftStudies.analysis(keys),
            cohort(truth));
  }

  private static void assertPsi(ResultLookup run, String term, double truth, double step) {
    assertThat(run.row("psi", "", term).estimate()).as(term).isCloseTo(truth, within(step));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.7, 0, 0.5})
  void oneParameterHasNoBias(double psi) {
    assertPsi(run(NestedAftCohort.of(psi)), "therapy", psi, STEP);
  }

  @Test
  void anEffectModifiedByTimeVaryingIllnessHasNoBias() {
    ResultLookup run = run(new NestedAftCohort(-0.7, 0.5, 0), "modifiers: ill");
    // Artificial censoring leaves fewer events here, so the steps are wider.
    assertPsi(run, "therapy", -0.7, 2 * STEP);
    assertPsi(run, "therapy:ill", 0.5, 2 * STEP);
  }

  @Test
  void anEffectModifiedAtBaselineHasNoBias() {
    ResultLookup run = run(new NestedAftCohort(-0.7, 0, 0.9), "modifiers: male");
    assertPsi(run, "therapy", -0.7, STEP);
    assertPsi(run, "therapy:male", 0.9, STEP);
  }

  @Test
  void theCohortIsConfounded() {
    assertThat(
            run(NestedAftCohort.of(0), "treatment_model: 1").row("psi", "", "therapy").estimate())
        .isGreaterThan(3 * STEP);
  }
}
