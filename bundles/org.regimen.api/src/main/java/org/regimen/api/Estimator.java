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
   * How it uses an analysis's rows, for the engine to check that they are fit for it. By default it
   * is taken to fit the analysis's weight models.
   *
   * @since 0.2
   */
  default Set<RowUse> rowUses(Analysis analysis) {
    return RowUse.ofWeights(analysis.weighting());
  }

  /**
   * For an estimator of a design that samples on the outcome, the number of people whom the
   * analysis's subjects stand for. If that is more than they are, the engine refuses the study's
   * analyses that give no number, since they would take the sample for a cohort.
   *
   * @since 0.2
   */
  default OptionalInt cohortSize(Analysis analysis) {
    return OptionalInt.empty();
  }

  /**
   * Checks the data, fixes knots and levels and builds the designs, once. It fits nothing, because
   * {@code regimen check} stops here. Faults go to {@link Analysis#findings}, or are thrown as an
   * {@link org.regimen.data.InputException}; after an error, nothing is estimated.
   */
  Prepared prepare(Analysis analysis);
}
