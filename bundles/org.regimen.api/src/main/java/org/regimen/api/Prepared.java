package org.regimen.api;

import java.util.Optional;

/** An analysis that is ready to be estimated on the cohort and on resamples of it. */
public interface Prepared {

  /**
   * Estimates on a sample. Calls may come in any order and at the same time, and the result must
   * depend on the sample alone. The engine adds contrasts between strategies, and intervals.
   *
   * @throws org.regimen.data.InputException if there is no estimate; in a replicate, that is
   *     counted with its reason and the run goes on
   */
  Result estimate(Sample sample);

  /** For each subject, the design stratum within which it is resampled. By default there is one. */
  default Optional<int[]> resamplingStrata() {
    return Optional.empty();
  }

  /**
   * What its estimands are qualified by, such as "had the competing event been removed"; empty for
   * the whole cohort as it is. Only analyses with the same target are compared.
   */
  default String target() {
    return "";
  }
}
