package org.regimen.api;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an estimate means beyond its {@link Key}. Two analyses estimate the same quantity only if
 * their keys and their qualifiers are the same.
 *
 * @since 0.2
 */
public final class Meaning {
  /** The meaning of an outcome or a treatment effect that its key describes fully. */
  public static final Meaning PLAIN = new Meaning(false, List.of(), List.of(), List.of());

  /**
   * The meaning of a number that restates another estimate, checks a model or belongs to a
   * covariate. It is reported with its analysis, and never compared with other analyses.
   */
  public static final Meaning AUXILIARY = new Meaning(true, List.of(), List.of(), List.of());

  private final boolean auxiliary;
  private final List<String> qualifiers;
  private final List<String> baseline;
  private final List<String> timeVarying;

  private Meaning(
      boolean auxiliary, List<String> qualifiers, List<String> baseline, List<String> timeVarying) {
    this.auxiliary = auxiliary;
    this.qualifiers = qualifiers;
    this.baseline = baseline;
    this.timeVarying = timeVarying;
  }

  /** This meaning narrowed by a phrase that can follow a comma, such as "by intention to treat". */
  public Meaning qualifiedBy(String phrase) {
    return new Meaning(
        auxiliary,
        Stream.concat(qualifiers.stream(), Stream.of(phrase)).toList(),
        baseline,
        timeVarying);
  }

  /**
   * This meaning for a non-collapsible ratio, such as a hazard ratio, that is conditional on some
   * baseline covariates. A ratio conditional on fewer covariates may lie nearer to 1 without being
   * biased, and the comparison of analyses allows for that.
   */
  public Meaning conditionalOn(Collection<String> covariates) {
    return new Meaning(auxiliary, qualifiers, sorted(covariates), timeVarying);
  }

  /**
   * This meaning for a ratio that is adjusted for time-varying covariates. Such a ratio is not an
   * effect within a group defined at baseline, so the comparison of analyses makes no allowance for
   * non-collapsibility.
   */
  public Meaning adjustedFor(Collection<String> covariates) {
    return new Meaning(auxiliary, qualifiers, baseline, sorted(covariates));
  }

  private static List<String> sorted(Collection<String> names) {
    return names.stream().distinct().sorted().toList();
  }

  /** Whether the estimate is left out of comparisons between analyses. */
  public boolean isAuxiliary() {
    return auxiliary;
  }

  /** The phrases that narrow it, in the order given. */
  public List<String> qualifiers() {
    return qualifiers;
  }

  /** The baseline covariates that it is conditional on, sorted. */
  public List<String> baselineCovariates() {
    return baseline;
  }

  /** The time-varying covariates that it is adjusted for, sorted. */
  public List<String> timeVaryingCovariates() {
    return timeVarying;
  }
}
