package org.regimen.authoring.draft;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.formula.Expression;

/**
 * The default model formulas of a generated study: a main effect for each covariate, and a term for
 * time that is absent, linear or a spline according to the number of distinct times.
 */
record DefaultFormulas(TableProfile tableProfile, RoleAssignment roles) {
  private static final int TIMES_FOR_A_SPLINE = 6;

  ColumnProfile treatment() {
    return tableProfile.column(roles.of(ColumnRole.TREATMENT));
  }

  List<ColumnProfile> covariates() {
    return roles.covariates().stream().map(tableProfile::column).toList();
  }

  List<ColumnProfile> timeVaryingCovariates() {
    return covariates().stream().filter(ColumnProfile::varies).toList();
  }

  /** Whether the treatment is treated as discrete: it is categorical, or has at most six values. */
  boolean hasLevels() {
    return treatment().isCategorical() || treatment().distinctCount() <= 6;
  }

  String treatmentTerm() {
    return hasLevels() && !treatment().isBinary() && !treatment().isText()
        ? "factor(" + treatment().term() + ")"
        : treatment().modelTerm();
  }

  String timeTerm() {
    int times = tableProfile.timeColumn().map(ColumnProfile::distinctCount).orElse(1);
    return tableProfile.hasOneRowEach() || times < 3
        ? ""
        : times < TIMES_FOR_A_SPLINE ? Expression.TIME : "rcs(" + Expression.TIME + ", 3)";
  }

  /**
   * The terms of the treatment model other than covariates: time and, unless the treatment is
   * absorbing, its previous value. A treatment that is fixed at baseline has none.
   */
  String treatmentHistoryTerms() {
    return !treatment().varies()
        ? ""
        : sum(treatment().isAbsorbing() ? "" : lag(treatment()), timeTerm());
  }

  String baselineTerms() {
    return terms(covariates().stream().filter(column -> !column.varies()).toList());
  }

  /** The terms of the outcome's hazard model: the current treatment, the covariates and time. */
  String outcomeTerms() {
    return sum(treatmentTerm(), terms(covariates()), timeTerm());
  }

  /**
   * The terms of the g-formula's model for a time-varying variable: its own lag unless it is
   * absorbing, the previous treatment, the variables simulated before it in the same period, the
   * baseline covariates and time.
   */
  String covariateModelTerms(ColumnProfile variable, List<ColumnProfile> before) {
    boolean isTreatment = variable.name().equals(treatment().name());
    return sum(
        variable.isAbsorbing() ? "" : lag(variable),
        isTreatment ? "" : treatment().varies() ? lag(treatment()) : treatmentTerm(),
        terms(before),
        baselineTerms(),
        timeTerm());
  }

  static String kind(ColumnProfile variable) {
    return variable.isAbsorbing()
        ? "absorbing"
        : variable.isBinary() ? "binary" : variable.isCategorical() ? "categorical" : "normal";
  }

  static String terms(List<ColumnProfile> columns) {
    return columns.stream().map(ColumnProfile::modelTerm).collect(Collectors.joining(" + "));
  }

  /** Joins the non-empty parts with " + ". */
  static String sum(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" + "));
  }

  private static String lag(ColumnProfile column) {
    return "lag(" + column.modelTerm() + ")";
  }
}
