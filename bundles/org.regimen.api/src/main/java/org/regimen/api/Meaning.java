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
  /** An outcome or an effect of treatment, of which the key says everything. */
  public static final Meaning PLAIN = new Meaning(false, List.of(), List.of(), List.of());

  /**
   * A number that restates an answer, checks a model or belongs to a covariate. It is reported with
   * its analysis, and never compared.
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
   * This meaning for a ratio that is not collapsible, such as a hazard ratio, among people alike in
   * some baseline covariates. With fewer covariates it may lie nearer to 1 and be as right, and a
   * comparison allows for that.
   */
  public Meaning conditionalOn(Collection<String> covariates) {
    return new Meaning(auxiliary, qualifiers, sorted(covariates), timeVarying);
  }

  /**
   * This meaning for a ratio that is adjusted for covariates that change after entry. It is then no
   * effect within a group fixed at entry, so a comparison makes no allowance for its covariates.
   */
  public Meaning adjustedFor(Collection<String> covariates) {
    return new Meaning(auxiliary, qualifiers, baseline, sorted(covariates));
  }

  private static List<String> sorted(Collection<String> names) {
    return names.stream().distinct().sorted().toList();
  }

  /** Whether it is never compared. */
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
