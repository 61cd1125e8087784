package org.regimen.api;

import java.util.Map;
import java.util.Optional;
import org.regimen.formula.Expression;

/** A rule for assigning treatment. Every strategy also abolishes loss to follow-up. */
public interface Strategy {
  /** The name of the natural course, in which treatment is left alone. */
  String NATURAL = "natural";

  /** The name under which an estimator reports the data's own estimate, to check its models. */
  String OBSERVED = "observed";

  /** Untreated until a condition first holds, then treated for good within a grace period. */
  interface Start {
    /** The treatment that is started. */
    String treatment();

    /** The condition; let s be the first row in which it holds. */
    Expression condition();

    /** Everyone is treated from row s + grace. */
    int grace();

    /** Whether starts are spread evenly over the grace period, rather than natural. */
    boolean isUniform();
  }

  /** Applies a strategy by chance. */
  interface Chance {
    /** The probability that it applies. */
    Expression probability();

    /** Whether one draw at entry decides for the whole history, rather than one in each row. */
    boolean isPerSubject();

    /** The values of treatments when it does not apply; any other keeps its natural value. */
    Map<String, Expression> otherwise();
  }

  /** Its name in the study. */
  String name();

  /** Where it was written. */
  String origin();

  /**
   * The value of each treatment that it sets, in which the treatment's name is its natural value.
   */
  Map<String, Expression> set();

  /** The rows in which {@link #set} applies; by default all. */
  Optional<Expression> where();

  /** Its rule for starting a treatment. */
  Optional<Start> start();

  /** The chance that it applies; by default it always does. */
  Optional<Chance> chance();

  /** Whether this is the natural course. */
  default boolean isNatural() {
    return name().equals(NATURAL);
  }
}
