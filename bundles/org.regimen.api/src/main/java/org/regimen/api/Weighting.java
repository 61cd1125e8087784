package org.regimen.api;

import java.util.List;
import java.util.Optional;
import org.regimen.formula.Expression;

/**
 * The {@code weights} section of an analysis: the models for inverse probability of treatment and
 * censoring weights.
 */
public interface Weighting {

  /** When, within a row, loss to follow-up happens. */
  enum Timing {
    /** Before the outcome can be seen. */
    BEFORE_OUTCOME,
    /** After the outcome is seen. */
    AFTER_OUTCOME
  }

  /** The distribution of a treatment given the past. */
  enum TreatmentKind {
    /** A 0/1 treatment, modelled by logistic regression. */
    BINARY,
    /** A treatment with several levels, modelled by multinomial logistic regression. */
    CATEGORICAL,
    /** A continuous treatment, modelled as normal. */
    CONTINUOUS
  }

  /** The models of a treatment. */
  interface Treatment extends Models {
    /** Its column, if the study states it. */
    Optional<String> column();

    /** Its kind, if the study states it. */
    Optional<TreatmentKind> kind();
  }

  /** The models of one cause of loss to follow-up. */
  interface Cause extends Models {
    /** Its name; empty if the study does not tell causes apart. */
    String name();

    /** Which censored rows have this cause; all of them if the study does not tell causes apart. */
    Optional<Expression> event();
  }

  /** The denominator and numerator models of one inverse probability weight. */
  interface Models {
    /** The model given the whole history. */
    Model denominator();

    /** The model that stabilises the weight; without it the numerator is 1. */
    Optional<Model> numerator();
  }

  /** The models of treatment. */
  Optional<Treatment> treatment();

  /**
   * The models of loss to follow-up, for each cause in the order written. The list is empty if the
   * analysis has no censoring weights.
   */
  List<Cause> censoring();

  /** The timing of censoring, if the study states it. */
  Optional<Timing> timing();

  /** The lower and upper percentiles at which weights are truncated; empty for no truncation. */
  List<Double> truncation();
}
