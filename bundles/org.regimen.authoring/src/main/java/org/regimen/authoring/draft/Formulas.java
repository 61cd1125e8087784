package org.regimen.authoring.draft;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.formula.Expression;

/**
 * The default model formulas of a generated study: a main effect for each covariate, and a term for
 * time that is absent, linear or a spline according to the number of distinct times.
 */
record Formulas(Survey survey, Roles roles) {
  private static final int TIMES_FOR_A_SPLINE = 6;

  Profile treatment() {
    return survey.column(roles.of(Role.TREATMENT));
  }

  List<Profile> covariates() {
    return roles.covariates().stream().map(survey::column).toList();
  }

  List<Profile> varying() {
    return covariates().stream().filter(Profile::varies).toList();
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

  String time() {
    int times = survey.clock().map(Profile::distinctCount).orElse(1);
    return survey.hasOneRowEach() || times < 3
        ? ""
        : times < TIMES_FOR_A_SPLINE ? Expression.TIME : "rcs(" + Expression.TIME + ", 3)";
  }

  /**
   * The terms of the treatment model other than covariates: time and, unless the treatment is
   * absorbing, its previous value. A treatment that is fixed at baseline has none.
   */
  String treatmentPast() {
    return !treatment().varies()
        ? ""
        : sum(treatment().isAbsorbing() ? "" : lag(treatment()), time());
  }

  String fixed() {
    return terms(covariates().stream().filter(column -> !column.varies()).toList());
  }

  /** The terms of the outcome's hazard model: the current treatment, the covariates and time. */
  String outcome() {
    return sum(treatmentTerm(), terms(covariates()), time());
  }

  /**
   * The terms of the g-formula's model for a time-varying variable: its own lag unless it is
   * absorbing, the previous treatment, the variables simulated before it in the same period, the
   * baseline covariates and time.
   */
  String of(Profile variable, List<Profile> before) {
    boolean isTreatment = variable.name().equals(treatment().name());
    return sum(
        variable.isAbsorbing() ? "" : lag(variable),
        isTreatment ? "" : treatment().varies() ? lag(treatment()) : treatmentTerm(),
        terms(before),
        fixed(),
        time());
  }

  static String kind(Profile variable) {
    return variable.isAbsorbing()
        ? "absorbing"
        : variable.isBinary() ? "binary" : variable.isCategorical() ? "categorical" : "normal";
  }

  static String terms(List<Profile> columns) {
    return columns.stream().map(Profile::modelTerm).collect(Collectors.joining(" + "));
  }

  /** Joins the non-empty parts with " + ". */
  static String sum(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" + "));
  }

  private static String lag(Profile column) {
    return "lag(" + column.modelTerm() + ")";
  }
}
