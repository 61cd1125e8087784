package org.regimen.engine.rows;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.RowUse;
import org.regimen.api.Weighting;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.persontime.CheckedCohort;
import org.regimen.study.AnalysisSpec;

/** Checks a cohort's rows against the uses that an analysis's estimator declares for them. */
public final class RowRequirements {
  private final AnalysisSpec spec;
  private final Set<RowUse> uses;
  private final CheckedCohort cohort;
  private final Optional<TreatmentModelRows> decisions;

  /** The requirements of an analysis of a cohort. */
  public RowRequirements(AnalysisSpec spec, Set<RowUse> uses, CheckedCohort cohort) {
    this.spec = spec;
    this.uses = uses;
    this.cohort = cohort;
    decisions = decisions();
  }

  /**
   * The cohort to prepare the estimator on: this one, or one with shorter periods.
   *
   * @throws InputException if the rows cannot serve
   */
  public CheckedCohort suitableCohort(Findings findings) {

    decisions.ifPresent(TreatmentModelRows::refuseRowsCutAtChanges);
    boolean maySplit =
        uses.containsAll(Set.of(RowUse.CENSORING_MODEL, RowUse.CONTINUOUS_TIME))
            && decisions.isEmpty()
            && Stream.concat(weightFormulas(), ownFormulas())
                .noneMatch(RowRequirements::countsRows);
    return maySplit ? CensoringModelRows.split(cohort, origin(), findings) : cohort;
  }

  /**
   * Warns of rows that may bias the estimates. It is called once the estimator has accepted the
   * cohort from {@link #suitableCohort}.
   */
  public void warn(CheckedCohort suitable, List<Double> reportTimes, Findings findings) {
    boolean cox = uses.contains(RowUse.COX_MODEL);
    boolean censoring = uses.contains(RowUse.CENSORING_MODEL);
    boolean warned = decisions.filter(rows -> rows.warnOffGrid(cox, findings)).isPresent();
    Stream<Model> ofTreatment =
        Stream.concat(
            spec.weighting().treatment().map(Weighting.Models::denominator).stream(), ownModels());
    // A simulating estimator is exempt: it uses its model of treatment only to draw natural values,
    // and not to remove confounding.
    if (uses.contains(RowUse.CONTINUOUS_TIME)
        && ofTreatment.allMatch(model -> model.where().isEmpty())) {
      decisions.ifPresent(rows -> rows.warnOfRowsBetweenVisits(findings));
    }
    if (censoring && !warned) {
      boolean stabilisedCox =
          cox
              && spec.weighting().censoring().stream()
                  .anyMatch(cause -> cause.numerator().isPresent());
      CensoringModelRows.warn(
          suitable, suitable.hasFixedPeriods() && !stabilisedCox, origin(), findings);
    }
    if (cox) {
      Cohort rows = censoring ? suitable.periods() : suitable;
      new CoxTermChecks(rows, findings).warn(ownFormulas().toList());
    }
    if (cox && uses.contains(RowUse.RISK_CURVES)) {
      TiedEvents.warn(cohort, Collections.max(reportTimes), origin(), findings);
    }
    if (uses.contains(RowUse.RISK_CURVES)) {
      new EarlyRiskSets(cohort, Collections.max(reportTimes), findings)
          .warn(spec.strategies().size() > 1 && uses.contains(RowUse.TREATMENT_MODEL) && !cox);
    }
  }

  private String origin() {
    return spec.options().origin();
  }

  /** The rows of the models of treatment; empty if no time-varying treatment is modelled. */
  private Optional<TreatmentModelRows> decisions() {
    List<String> modelled =
        cohort.treatments().stream()
            .filter(name -> cohort.pattern(name) != Cohort.TreatmentPattern.BASELINE)
            .filter(
                name ->
                    spec.weighting()
                        .treatment()
                        .flatMap(Weighting.Treatment::column)
                        .orElse(name)
                        .equals(name))
            .toList();
    return uses.contains(RowUse.TREATMENT_MODEL) && !modelled.isEmpty()
        ? Optional.of(new TreatmentModelRows(cohort, modelled, origin()))
        : Optional.empty();
  }

  /**
   * Whether a quantity has a history function whose value would change if rows were cut
   * differently.
   */
  static boolean countsRows(Quantity quantity) {
    return quantity.readsHistory() && !quantity.columnsAfterEntry().isEmpty();
  }

  private Stream<Quantity> weightFormulas() {
    return spec.weighting().censoring().stream()
        .flatMap(cause -> Stream.concat(Stream.of(cause.denominator()), cause.numerator().stream()))
        .flatMap(this::inputs);
  }

  private Stream<Quantity> ownFormulas() {
    return ownModels().flatMap(this::inputs);
  }

  private Stream<Model> ownModels() {
    return spec.estimator().options().stream()
        .flatMap(option -> spec.options().find(option).stream())
        .filter(Model.class::isInstance)
        .map(Model.class::cast);
  }

  /**
   * The quantities that a model reads. There are none if it does not compile, which the estimator
   * reports.
   */
  private Stream<Quantity> inputs(Model model) {
    Panel panel = cohort.panel();
    Stream<Quantity> terms =
        model.terms().terms().stream().flatMap(term -> ModelTerms.inputsOf(term, panel).stream());
    Stream<Quantity> restriction =
        Stream.of(model.where(), model.otherwise()).flatMap(Optional::stream).map(panel::compile);
    return new Findings()
        .attempt(() -> Stream.concat(terms, restriction).toList()).orElse(List.of()).stream();
  }
}
