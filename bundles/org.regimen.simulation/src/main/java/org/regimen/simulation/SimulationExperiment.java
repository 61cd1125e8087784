package org.regimen.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.regimen.stats.RandomStream;

/**
 * The settings of a simulation experiment: the design, the cohorts' size, and the runs.
 *
 * @param study a study to take in place of the design's own
 * @param only the analyses to run; all if it is empty
 * @param replicates the bootstrap replicates of every analysis, in place of the study's
 */
public record SimulationExperiment(
    CohortDesign design,
    int subjects,
    long seed,
    int runs,
    Optional<Path> study,
    List<String> only,
    OptionalInt replicates) {
  private static final int HALF = 10_000_000;

  /**
   * The seed of a run's cohort and of its analyses, which depends on no other run. It has 14 digits
   * at most, so a spreadsheet keeps it.
   */
  public long seedOf(int run) {
    RandomStream random = new RandomStream(seed).child("run").child(run);
    return (long) random.integer(HALF) * HALF + random.integer(HALF);
  }
}
