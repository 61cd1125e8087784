package org.regimen.testing;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.OptionalDouble;
import org.regimen.simulation.CohortDesign;
import org.regimen.simulation.CohortDesigns;

/** The design behind examples/when-to-start, which {@code regimen simulate} offers too. */
public final class WhenToStartExample {
  /** The generator. */
  public static final CohortDesign DESIGN =
      CohortDesigns.named("when-to-start", OptionalDouble.empty());

  /**
   * The design's five-year risks, by strategy. They take seconds to simulate, so they are written
   * here, and one test in the batch bundle compares them with the design's.
   */
  public static final Map<String, Double> TRUE_RISKS =
      Map.of(
          "natural",
          0.2470,
          "at once",
          0.1250,
          "start below 350",
          0.2176,
          "start below 200",
          0.3155);

  private WhenToStartExample() {}

  /** The five-year risk under a strategy. */
  public static double trueRisk(String strategy) {
    return requireNonNull(TRUE_RISKS.get(strategy), strategy);
  }
}
