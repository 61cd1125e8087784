package org.regimen.api;

import java.util.List;
import java.util.Optional;
import org.regimen.formula.Expression;

/** The {@code weights} of an analysis. */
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
    /** Logistic. */
    BINARY,
    /** Multinomial logit. */
    CATEGORICAL,
    /** Normal. */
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

  /** The two models of one kind of weight. */
  interface Models {
    /** The model given the whole history. */
    Model denominator();

    /** The model that stabilises the weight; without it the numerator is 1. */
    Optional<Model> numerator();
  }

  /** The models of treatment. */
  Optional<Treatment> treatment();

  /**
   * The models of loss to follow-up, for each cause in the order written; none if it has no
   * weights.
   */
  List<Cause> censoring();

  /** The timing of censoring, if the study states it. */
  Optional<Timing> timing();

  /** The two percentiles to which weights are clamped, or none. */
  List<Double> truncation();
}
