package org.regimen.api;

import java.util.Optional;

/** An analysis that is ready to be estimated on the cohort and on resamples of it. */
public interface Prepared {

  /**
   * Estimates on a sample. Calls may come in any order and at the same time, and the result must
   * depend on the sample alone. The engine adds contrasts between strategies, and intervals.
   *
   * @throws org.regimen.data.InputException if there is no estimate; in a bootstrap replicate, the
   *     engine counts the failure with its reason and goes on
   */
  Result estimate(Sample sample);

  /**
   * For each subject, the design stratum within which the bootstrap resamples that subject. By
   * default it is empty, and the whole cohort is resampled together.
   */
  default Optional<int[]> resamplingStrata() {
    return Optional.empty();
  }

  /**
   * A phrase that qualifies all the analysis's estimands, such as "had the competing event been
   * removed". It is empty if they refer to the whole cohort without qualification. Only analyses
   * with the same target are compared.
   */
  default String target() {
    return "";
  }

  /**
   * What the estimate or curve with this key means, which decides what it is compared with in other
   * analyses. A contrast that the engine adds takes the meaning of its outcome. The engine itself
   * adds the target, the length of follow-up, and the condition of a subgroup named by {@code
   * Populations.OPTION}.
   *
   * <p>If the result is empty, the engine infers the meaning from the key. Restricted means,
   * proportions intervened on and terms that name no treatment are then auxiliary, and a
   * treatment's term is qualified by the other terms of its estimand.
   *
   * @since 0.2
   */
  default Optional<Meaning> meaning(Key key) {
    return Optional.empty();
  }
}
