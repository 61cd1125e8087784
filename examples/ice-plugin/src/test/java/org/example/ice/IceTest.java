package org.example.ice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.data.InputException;
import org.regimen.sdk.TestBench;
import org.regimen.sdk.TestRun;

class IceTest {
  private static final String STUDY =
      """
      format: 1
      data: {id: id, start: from, stop: to, treatment: a, outcome: y, competing: d, censoring: c}
      strategies:
        never: {set: 0}
        always: {set: 1}
        when ill: {set: ill}
        half: {set: 1, probability: 0.5, otherwise: 0}
        start: {start_when: ill}
        grace: {start_when: ill, grace: 1}
      analyses:
        ice:
          estimator: ice
          model: %s
      """;

  /** The probability of treatment, by the same names. */
  private static final Map<String, Truth.Rule> RULES =
      Map.of(
          "natural", (ill, before, waited) -> Truth.treats(ill, before),
          "never", (ill, before, waited) -> 0,
          "always", (ill, before, waited) -> 1,
          "when ill", (ill, before, waited) -> ill,
          "half", (ill, before, waited) -> 0.5,
          "start", (ill, before, waited) -> waited >= 0 ? 1 : 0,
          "grace",
              (ill, before, waited) -> waited < 0 ? 0 : waited > 0 ? 1 : Truth.treats(ill, before));

  @TempDir private Path folder;

  private TestRun run(String model, String data) {
    return new TestBench(new Ice(), folder).run(STUDY.formatted(model), data);
  }

  /** With saturated models, on a cohort that has each history in its exact share. */
  @Test
  void equalsTheTruthInAnExactCohort() {
    TestRun run = run("a * ill * lag(a) * lag(ill)", Truth.exactCohort());
    RULES.forEach(
        (strategy, rule) -> {
          assertEquals(Truth.risk(rule, 1), run.risk(strategy, 1), 1e-7, strategy);
          assertEquals(Truth.risk(rule, 2), run.risk(strategy, 2), 1e-7, strategy);
        });
  }

  /** The tolerance is about three standard errors. */
  @Test
  void recoversTheTruthOverThreeIntervalsOnlyWithTheConfounder() {
    String data = Truth.cohort(30_000, 3);
    TestRun adjusted = run("a * ill", data);
    TestRun crude = run("a", data);
    for (String strategy : List.of("natural", "never", "always", "when ill", "half")) {
      assertEquals(Truth.risk(RULES.get(strategy), 3), adjusted.risk(strategy, 3), 0.015, strategy);
    }
    assertTrue(crude.risk("never", 3) < Truth.risk(RULES.get("never"), 3) - 0.05);
  }

  @Test
  void refusesAModelWithoutTheTreatment() {
    InputException fault =
        assertThrows(InputException.class, () -> run("ill + lag(a)", Truth.cohort(500, 2)));
    assertTrue(fault.what().startsWith("No term reads 'a'"), fault.what());
  }

  @Test
  void conforms() {
    assertEquals(List.of(), new TestBench(new Ice(), folder).verify());
  }
}
