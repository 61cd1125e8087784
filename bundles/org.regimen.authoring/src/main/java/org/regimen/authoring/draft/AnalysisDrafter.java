package org.regimen.authoring.draft;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Estimator;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.data.Table;
import org.regimen.formula.Expression;

/** Adds an analysis to a study's text, with default formulas for the models that it needs. */
public final class AnalysisDrafter {
  private static final KeyPath ANALYSES = KeyPath.of("analyses");
  private static final KeyPath WEIGHTS = KeyPath.of("weights");
  private static final Set<String> UNWEIGHTED = Set.of("g-formula", "g-computation");

  private final DefaultFormulas formulas;
  private final boolean sharesWeights;

  private AnalysisDrafter(TableProfile tableProfile, RoleAssignment roles, boolean sharesWeights) {
    formulas = new DefaultFormulas(tableProfile, roles);
    this.sharesWeights = sharesWeights;
  }

  /** For a new study, whose analyses all share the top-level weights. */
  static AnalysisDrafter forNewStudy(TableProfile tableProfile, RoleAssignment roles) {
    return new AnalysisDrafter(tableProfile, roles, true);
  }

  /**
   * For an existing study and its prepared rows. The new analysis adjusts for the columns that the
   * study's models already name or, if they name none, for the default covariates. If the study has
   * other analyses, new weights go under the new analysis, because top-level weights would change
   * the others' results.
   */
  public static AnalysisDrafter forExistingStudy(StudyText study, Table table) {
    Map<ColumnRole, String> columns = RoleAssignment.inPreparedRows(study, table);
    TableProfile tableProfile = new TableProfile(table, columns);
    Set<String> named =
        Stream.of(ANALYSES, WEIGHTS, KeyPath.of("term_groups"))
            .flatMap(path -> names(study, path))
            .collect(Collectors.toSet());
    List<String> used =
        tableProfile.columnsWithoutRole().stream()
            .map(ColumnProfile::name)
            .filter(named::contains)
            .toList();
    return new AnalysisDrafter(
        tableProfile,
        new RoleAssignment(columns, used.isEmpty() ? tableProfile.roles().covariates() : used),
        study.keys(ANALYSES).isEmpty());
  }

  private static Stream<String> names(StudyText study, KeyPath path) {
    Set<String> own =
        new Findings()
            .attempt(() -> Expression.parse(study.value(path), "").names())
            .orElse(Set.of());
    return Stream.concat(
        own.stream(),
        study.keys(path).stream()
            .filter(key -> !key.startsWith("subcohort") && !key.equals("instrument"))
            .flatMap(key -> names(study, path.then(key))));
  }

  /** Adds an analysis that names its estimator and has no models. */
  public static StudyText withEstimatorOnly(StudyText study, String name, Estimator estimator) {
    return study.with(ANALYSES.then(name).then("estimator"), estimator.id());
  }

  /**
   * The ids of the estimators that suit a treatment, by whether it varies over time and is binary.
   */
  public static List<String> suitableEstimators(ColumnProfile treatment) {
    return Stream.of(
            treatment.varies() ? "g-formula" : "g-computation",
            treatment.isBinary() ? "ipw-kaplan-meier" : "",
            "msm-cox")
        .filter(id -> !id.isEmpty())
        .toList();
  }

  /**
   * Adds an analysis with its default models. An estimator with no required model also gets weight
   * models, unless the study already has treatment weights.
   */
  public StudyText add(StudyText study, String name, Estimator estimator) {
    KeyPath path = ANALYSES.then(name);
    StudyText text = withEstimatorOnly(study, name, estimator);
    boolean modelled = false;
    for (Option<?> option : estimator.options()) {
      if (option.isRequired() && option.kind() == Option.Kind.MODEL) {
        text = text.with(path.then(option.key()), formulas.outcomeTerms());
        modelled = true;
      }
    }
    if (!modelled && text.shape(WEIGHTS.then("treatment")) == StudyText.Shape.ABSENT) {
      text =
          sharesWeights
              ? beforeAnalyses(withWeights(text, WEIGHTS))
              : withWeights(text, path.then(WEIGHTS.last()));
    }
    if (UNWEIGHTED.contains(estimator.id()) && formulas.roles().has(ColumnRole.COMPETING)) {
      text = text.with(path.then("competing_model"), formulas.outcomeTerms());
    }
    return switch (estimator.id()) {
      case "g-formula" -> withCovariates(text, path.then("covariates"));
      case "g-computation" -> withBaselineCoxModel(text, path);
      case "case-cohort" ->
          formulas.tableProfile().has("subcohort")
              ? text.with(path.then("subcohort"), "subcohort")
              : text;
      default -> text;
    };
  }

  /**
   * Sets a Cox model on the treatment and the covariates' values in each subject's first row. A Cox
   * model needs no terms for time.
   */
  private StudyText withBaselineCoxModel(StudyText text, KeyPath path) {
    String terms =
        DefaultFormulas.sum(
            formulas.treatmentTerm(),
            formulas.baselineTerms(),
            formulas.timeVaryingCovariates().stream()
                .map(column -> "first(" + column.modelTerm() + ")")
                .collect(Collectors.joining(" + ")));
    StudyText cox = text.with(path.then("model"), terms).with(path.then("hazard"), "cox");
    return formulas.roles().has(ColumnRole.COMPETING)
        ? cox.with(path.then("competing_model"), terms)
        : cox;
  }

  private StudyText withCovariates(StudyText study, KeyPath path) {
    List<ColumnProfile> drawn =
        Stream.concat(
                formulas.timeVaryingCovariates().stream(),
                Stream.of(formulas.treatment()).filter(ColumnProfile::varies))
            .toList();
    StudyText text = study;
    for (int i = 0; i < drawn.size(); i++) {
      ColumnProfile variable = drawn.get(i);
      KeyPath own = path.then(variable.name());
      text =
          text.with(own.then("kind"), DefaultFormulas.kind(variable))
              .with(
                  own.then("terms"),
                  orIntercept(formulas.covariateModelTerms(variable, drawn.subList(0, i))));
    }
    return text;
  }

  private static StudyText beforeAnalyses(StudyText text) {
    List<String> keys = text.keys(KeyPath.of());
    return keys.indexOf(WEIGHTS.last()) == keys.indexOf(ANALYSES.last()) + 1
        ? text.movedUp(WEIGHTS)
        : text;
  }

  private StudyText withWeights(StudyText study, KeyPath weights) {
    String covariates = DefaultFormulas.terms(formulas.covariates());
    KeyPath treatment = weights.then("treatment");
    StudyText text =
        study
            .with(treatment.then("numerator"), orIntercept(formulas.treatmentHistoryTerms()))
            .with(
                treatment.then("denominator"),
                orIntercept(DefaultFormulas.sum(formulas.treatmentHistoryTerms(), covariates)));
    if (!formulas.treatment().isBinary()) {
      text = text.with(treatment.then("kind"), formulas.hasLevels() ? "categorical" : "continuous");
    }
    if (formulas.roles().has(ColumnRole.CENSORING)
        && study.shape(WEIGHTS.then("censoring")) == StudyText.Shape.ABSENT) {
      KeyPath censoring = weights.then("censoring");
      String past = DefaultFormulas.sum(formulas.treatmentTerm(), formulas.timeTerm());
      text =
          text.with(censoring.then("numerator"), orIntercept(formulas.timeTerm()))
              .with(censoring.then("denominator"), DefaultFormulas.sum(past, covariates));
    }
    return text;
  }

  private static String orIntercept(String terms) {
    return terms.isEmpty() ? "1" : terms;
  }
}
