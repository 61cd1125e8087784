package org.regimen.authoring.draft;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.formula.Expression;

/** The first models of a study: each covariate as a main effect, and a curve in time. */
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

  /** A treatment with a few values, which strategies and models take one by one. */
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
   * What the chance of treatment depends on apart from covariates: time, and the last treatment.
   */
  String treatmentPast() {
    return !treatment().varies()
        ? ""
        : sum(treatment().isAbsorbing() ? "" : lag(treatment()), time());
  }

  String fixed() {
    return terms(covariates().stream().filter(column -> !column.varies()).toList());
  }

  /** The outcome's hazard, given the row. */
  String outcome() {
    return sum(treatmentTerm(), terms(covariates()), time());
  }

  /**
   * A variable given its past, the last treatment, and the covariates drawn before it in the row.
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

  /** The parts that are not empty. */
  static String sum(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" + "));
  }

  private static String lag(Profile column) {
    return "lag(" + column.modelTerm() + ")";
  }
}
