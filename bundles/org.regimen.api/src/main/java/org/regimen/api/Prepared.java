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

  /**
   * What the estimate or curve of a key means, which decides what it is compared with. Contrasts
   * that the engine adds take the meaning of their outcome. The engine itself adds the target, the
   * length of follow-up, and the condition of a subgroup named by {@code Populations.OPTION}.
   *
   * <p>Where this is empty the engine goes by the key. Restricted means, shares intervened on and
   * terms that name no treatment are auxiliary, and a treatment's term is qualified by the other
   * terms of its estimand.
   *
   * @since 0.2
   */
  default Optional<Meaning> meaning(Key key) {
    return Optional.empty();
  }
}
