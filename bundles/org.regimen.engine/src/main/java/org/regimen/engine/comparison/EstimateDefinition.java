package org.regimen.engine.comparison;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Key;

/**
 * Defines the quantity that an estimate estimates. This is the one definition of "the same
 * quantity": the comparisons, the summary, the report and the workbench all use {@link #identity}.
 *
 * @param subgroup whether the key's term is the name of a subgroup, whose condition is among the
 *     qualifiers
 * @param qualifiers the phrases that narrow the quantity, joined by commas
 * @param followUp the end of the follow-up that an estimate with no time spans; otherwise NaN
 * @param asOf the earlier time to which the estimate refers, if it is reported inside an interval;
 *     otherwise NaN
 * @param baseline the baseline covariates that a ratio is conditional on
 * @param timeVarying the time-varying covariates that a ratio is adjusted for
 */
public record EstimateDefinition(
    Key key,
    Role role,
    boolean subgroup,
    String qualifiers,
    double followUp,
    double asOf,
    List<String> baseline,
    List<String> timeVarying) {

  /** Matches a quoted text or name as group 1, or else a run of spaces. */
  private static final Pattern SPACES =
      Pattern.compile("(\"[^\"]*\"|'[^']*'|`[^`]*`|\\[[^\\]]*\\])|\\s+");

  /** The part that an estimate plays in the answer. */
  public enum Role {
    /** A risk or a mean under a strategy. */
    OUTCOME,
    /** An outcome's difference from the reference strategy's. */
    DIFFERENCE,
    /** An outcome's ratio to the reference strategy's. */
    RATIO,
    /** An effect that the estimator gives itself, such as a hazard ratio. */
    EFFECT,
    /** An estimate that only restates an answer, checks a model, or belongs to a covariate. */
    AUXILIARY
  }

  /** A key that is equal for estimates of the same quantity, and for no others. */
  public record Identity(List<String> words, double time, double followUp) {}

  /** Whether it answers the study's question. */
  public boolean isAnswer() {
    return role != Role.AUXILIARY;
  }

  /**
   * The identity of the quantity at a time. A subgroup is identified by its condition and not by
   * its name. Spaces in expressions are ignored, and so are covariates, which a comparison allows
   * for.
   */
  public Identity identity(double time) {
    return new Identity(
        List.of(
            key.estimand().name(),
            key.strategy(),
            key.reference(),
            subgroup ? "" : unspaced(key.term()),
            unspaced(qualifiers)),
        time,
        followUp);
  }

  private static String unspaced(String text) {
    return SPACES.matcher(text).replaceAll("$1");
  }

  /** Its strategies, its term or subgroup, and its qualifiers, in words. */
  public String subject() {
    String strategies =
        key.strategy() + (key.reference().isEmpty() ? "" : " against " + key.reference());
    return Stream.of(strategies, key.term(), qualifiers)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Its covariates in words, such as "conditional on age"; empty for a marginal quantity. */
  public String covariates() {
    return Stream.of(
            baseline.isEmpty() ? "" : "conditional on " + String.join(", ", baseline),
            timeVarying.isEmpty()
                ? ""
                : "adjusted for time-varying " + String.join(", ", timeVarying))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" and "));
  }
}
