package org.regimen.api;

import java.util.Map;
import java.util.Optional;
import org.regimen.formula.Expression;

/** A rule for assigning treatment. Every strategy also abolishes loss to follow-up. */
public interface Strategy {
  /** The name of the natural course, in which treatment is left alone. */
  String NATURAL = "natural";

  /**
   * The name under which an estimator reports the estimate from the observed data, against which
   * its models are checked.
   */
  String OBSERVED = "observed";

  /**
   * A when-to-start rule: a subject is untreated until a condition first holds, starts treatment
   * within a grace period, and then stays treated.
   */
  interface Start {
    /** The treatment that is started. */
    String treatment();

    /** The condition that opens the grace period, in the first row in which it holds. */
    Expression condition();

    /**
     * The grace period in rows. If the condition first holds in row s, the subject is treated from
     * row s + grace at the latest.
     */
    int grace();

    /**
     * Whether starts are spread uniformly over the grace period. If not, a subject starts within it
     * when the natural value of treatment is 1.
     */
    boolean isUniform();
  }

  /** The random part of a stochastic strategy, which applies only with some probability. */
  interface Chance {
    /** The probability that the strategy applies. */
    Expression probability();

    /** Whether one draw at entry decides for the whole history, rather than one in each row. */
    boolean isPerSubject();

    /**
     * The values of treatments when the strategy does not apply. A treatment that is not in the map
     * keeps its natural value.
     */
    Map<String, Expression> otherwise();
  }

  /** Its name in the study. */
  String name();

  /** Where the strategy was written, such as "study.yaml, line 30". */
  String origin();

  /**
   * The value that the strategy assigns to each treatment that it sets. Within the expression, the
   * treatment's own name stands for its natural value: the value that it would have in that row
   * without intervention.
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
