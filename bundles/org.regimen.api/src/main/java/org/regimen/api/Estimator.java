package org.regimen.api;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A method of analysis, registered as a Declarative Service. It holds no state: the engine calls it
 * for many analyses, from many threads.
 */
public interface Estimator {

  /** The name that a study gives as {@code estimator}, such as {@code g-formula}. */
  String id();

  /** Its name within a sentence, such as "the parametric g-formula". */
  default String title(Analysis analysis) {
    return id();
  }

  /** What must be true for its estimates to be effects of treatment, a sentence each. */
  default List<String> assumptions() {
    return List.of();
  }

  /** What it estimates, in a sentence. */
  String description();

  /** The publication that defines the method. */
  String citation();

  /** The keys that its analyses take, beside those that all analyses share. */
  List<Option<?>> options();

  /**
   * The ways in which the estimator uses an analysis's rows, so that the engine can check that the
   * data suit them. The default assumes that it fits the analysis's weight models and needs nothing
   * else.
   *
   * @since 0.2
   */
  default Set<RowUse> rowUses(Analysis analysis) {
    return RowUse.ofWeights(analysis.weighting());
  }

  /**
   * The size of the full cohort, for a design that samples on the outcome, such as a case-cohort
   * study; otherwise empty. If the size exceeds the number of subjects in the data, the engine
   * refuses those analyses of the study whose estimators state no size, because they would mistake
   * the sample for a cohort.
   *
   * @since 0.2
   */
  default OptionalInt cohortSize(Analysis analysis) {
    return OptionalInt.empty();
  }

  /**
   * Checks the data, fixes knots and levels and builds the design matrices, once for each analysis.
   * It must fit nothing, because {@code regimen check} stops here. Faults go to {@link
   * Analysis#findings}, or are thrown as an {@link org.regimen.data.InputException}; after an
   * error, nothing is estimated.
   */
  Prepared prepare(Analysis analysis);
}
