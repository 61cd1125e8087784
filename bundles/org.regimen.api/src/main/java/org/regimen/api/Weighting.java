package org.regimen.api;

import java.util.List;
import java.util.Optional;

/** The {@code weights} of an analysis. */
public interface Weighting {

  /** When, within a row, loss to follow-up happens. */
  enum Timing {
    /** Before the outcome can be seen. */
    BEFORE_OUTCOME,
    /** After the outcome is seen. */
    AFTER_OUTCOME
  }

  /** The two models of one kind of weight. */
  interface Models {
    /** The model given the whole history. */
    Model denominator();

    /** The model that stabilises the weight; without it the numerator is 1. */
    Optional<Model> numerator();
  }

  /** The models of treatment. */
  Optional<Models> treatment();

  /** The models of loss to follow-up. */
  Optional<Models> censoring();

  /** The timing of censoring, if the study states it. */
  Optional<Timing> timing();

  /** The two percentiles to which weights are clamped, or none. */
  List<Double> truncation();
}
