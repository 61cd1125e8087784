package org.regimen.estimator.gformula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.api.model.Competing;
import org.regimen.api.model.Intervention;
import org.regimen.api.model.PooledHazards;
import org.regimen.api.model.Populations;
import org.regimen.api.model.RiskTally;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Program;
import org.regimen.formula.Quantity;
import org.regimen.weights.ObservedCourse;

/**
 * The checked models, strategies and time grid of a g-formula analysis, which are prepared once and
 * shared by all samples.
 *
 * @param historyColumns the covariates and treatments, as the table of histories shows them
 */
record GFormulaSetup(
    Analysis analysis,
    Panel panel,
    TimeGrid grid,
    List<SimulatedCovariate> covariates,
    OutcomeModel outcome,
    List<CompiledStrategy> compiledStrategies,
    Populations populations,
    ObservedCourse observed,
    List<Quantity> historyColumns) {
  private static final int DEFAULT_HISTORIES = 10_000;

  /**
   * A strategy with the program that simulates it.
   *
   * @param fixedAtEntry the treatments that it changes and that have no model
   */
  record CompiledStrategy(Intervention intervention, Program program, List<String> fixedAtEntry) {
    String name() {
      return intervention.strategy().name();
    }
  }

  static GFormulaSetup of(Analysis analysis) {
    Findings findings = analysis.findings();
    Options options = analysis.options();
    Cohort cohort = analysis.cohort().periods();
    Map<String, Options> keys = options.get(GFormula.COVARIATES);
    Optional<Competing> competing = findings.attempt(() -> Competing.of(analysis));
    Optional<TimeGrid> grid = findings.attempt(() -> grid(cohort, analysis));
    Set<String> categorical = categorical(keys);
    Panel panel =
        withModelledColumns(cohort, cohort.panel().withCategorical(categorical), keys, findings);
    Map<String, Options> modelled = hasOnePeriod(cohort) ? drawnAtEntry(keys, findings) : keys;
    List<String> drawn = List.copyOf(modelled.keySet());
    SimulationInputChecks checks = new SimulationInputChecks(cohort, panel, drawn, findings);
    List<SimulatedCovariate> covariates = covariates(modelled, cohort, panel, findings);
    covariates.forEach(checks::covariate);
    Optional<OutcomeModel> outcome = findings.attempt(() -> outcome(analysis, panel, grid));
    outcome.ifPresent(model -> checks.available(model.quantities()));
    List<Intervention> interventions = interventions(analysis, panel, drawn);
    interventions.forEach(checks::strategy);
    Optional<Populations> populations =
        findings.attempt(
            () ->
                new Populations(
                    cohort, panel, Optional.empty(), options.get(Populations.OPTION), findings));
    ObservedCourse observed =
        new ObservedCourse(
            analysis,
            findings.require(competing),
            Optional.of(findings.require(grid)),
            categorical);
    findings.stopIfErrors();
    OutcomeModel model = findings.require(outcome);
    List<Quantity> written = historyColumns(analysis, panel, drawn);
    List<CompiledStrategy> compiledStrategies =
        interventions.stream()
            .map(
                intervention -> compileStrategy(intervention, covariates, model, written, analysis))
            .toList();
    return new GFormulaSetup(
        analysis,
        panel,
        findings.require(grid),
        covariates,
        model,
        compiledStrategies,
        findings.require(populations),
        observed,
        written);
  }

  private static boolean hasOnePeriod(Cohort cohort) {
    return cohort.stop().length == cohort.panel().subjects();
  }

  /**
   * Keeps only the variables that are drawn in the first row. With one period of follow-up the
   * others keep their observed values, so their models are not needed.
   */
  private static Map<String, Options> drawnAtEntry(Map<String, Options> keys, Findings findings) {
    Map<String, Options> drawn = new LinkedHashMap<>();
    keys.forEach(
        (name, own) -> {
          if (own.get(CovariateOptions.FIRST_ROW) == CovariateOptions.FirstRow.MODELLED) {
            drawn.put(name, own);
          } else {
            findings.note(
                own.origin(),
                "Follow-up has one period, so '"
                    + name
                    + "' keeps its observed value and its model is not fitted.",
                "");
          }
        });
    return drawn;
  }

  private static Set<String> categorical(Map<String, Options> keys) {
    return keys.entrySet().stream()
        .filter(
            entry ->
                entry.getValue().get(CovariateOptions.KIND) == CovariateOptions.Kind.CATEGORICAL)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  private static List<SimulatedCovariate> covariates(
      Map<String, Options> keys, Cohort cohort, Panel panel, Findings findings) {
    List<SimulatedCovariate> covariates = new ArrayList<>();
    keys.forEach(
        (name, own) ->
            findings
                .attempt(() -> SimulatedCovariate.of(name, own, cohort, panel, findings))
                .ifPresent(covariates::add));
    return List.copyOf(covariates);
  }

  private static List<Quantity> historyColumns(Analysis analysis, Panel panel, List<String> drawn) {
    return Stream.concat(drawn.stream(), analysis.cohort().treatments().stream())
        .distinct()
        .map(name -> panel.compile(Expression.column(name, analysis.options().origin())))
        .toList();
  }

  private static TimeGrid grid(Cohort cohort, Analysis analysis) {
    String origin = analysis.options().origin();
    TimeGrid grid =
        new TimeGrid(cohort, origin, "Cut follow-up onto a common grid with data.grid.");
    int[] late = cohort.rows(row -> grid.stepOf(row) > 0 && cohort.isFirst(row));
    if (late.length > 0) {
      throw new InputException(
          cohort.panel().place(late[0]),
          "The g-formula needs everyone to enter at time %s, but this subject enters at %s: %s in all."
              .formatted(
                  Numbers.format(grid.times()[0]),
                  Numbers.format(cohort.start()[late[0]]),
                  cohort.panel().count(late)),
          "Count time from each subject's entry, or leave late entrants out with data.eligible.");
    }
    if (cohort.outcomeType() == Cohort.OutcomeType.EVENT) {
      grid.check(analysis.reportTimes(), origin, analysis.findings());
    }
    return grid;
  }

  /** A derived column with a model of its own is drawn, not recomputed. */
  private static Panel withModelledColumns(
      Cohort cohort, Panel original, Map<String, Options> keys, Findings findings) {
    Panel panel = original;
    for (Map.Entry<String, Options> entry : keys.entrySet()) {
      Expression name = Expression.column(entry.getKey(), entry.getValue().origin());
      if (cohort.timeColumns().contains(entry.getKey())
          || cohort.outcomeColumns().contains(entry.getKey())) {
        findings.add(
            name.fault(
                "'" + name + "' is the time or an event, and cannot be a covariate.",
                "Remove it from covariates."));
      }
      Optional<Quantity> value = findings.attempt(() -> original.compile(name));
      if (value.isPresent() && original.input(entry.getKey()).isEmpty()) {
        panel =
            panel.with(
                Column.ofCodes(entry.getKey(), original.values(value.get()), value.get().levels()));
      }
    }
    return panel;
  }

  private static OutcomeModel outcome(Analysis analysis, Panel panel, Optional<TimeGrid> grid) {
    Cohort cohort = analysis.cohort().periods();
    Options options = analysis.options();
    if (cohort.outcomeType() == Cohort.OutcomeType.EVENT) {
      return new OutcomeModel.Event(
          new PooledHazards(
              cohort,
              panel,
              options.get(GFormula.MODEL),
              options.find(Competing.MODEL),
              analysis.findings()));
    }
    if (options.isGiven(Competing.MODEL)) {
      throw new InputException(
          options.origin(Competing.MODEL),
          "A final outcome has no value after a competing event, so it has no total effect.",
          "Use competing_as: censoring.");
    }
    if (options.isGiven(RiskTally.HAZARD_RATIO) && options.get(RiskTally.HAZARD_RATIO)) {
      throw new InputException(
          options.origin(RiskTally.HAZARD_RATIO),
          "A final outcome has no hazard ratio.",
          "Remove hazard_ratio.");
    }
    return new FinalOutcomeModel(
        cohort,
        panel,
        analysis.findings().require(grid),
        options.get(GFormula.MODEL),
        analysis.findings());
  }

  private static List<Intervention> interventions(
      Analysis analysis, Panel panel, List<String> drawn) {
    Cohort cohort = analysis.cohort();
    for (String treatment : cohort.treatments()) {
      if (!drawn.contains(treatment)
          && !hasOnePeriod(cohort)
          && cohort.pattern(treatment) != Cohort.TreatmentPattern.BASELINE) {
        analysis
            .findings()
            .error(
                analysis.options().origin(GFormula.COVARIATES),
                "The treatment '"
                    + treatment
                    + "' changes within subjects but has no model, and the natural course needs one.",
                "Add it under covariates.");
      }
    }
    List<String> order =
        cohort.treatments().stream().sorted(Comparator.comparingInt(drawn::indexOf)).toList();
    return analysis.strategies().stream()
        .flatMap(
            strategy ->
                analysis
                    .findings()
                    .attempt(() -> new Intervention(strategy, panel, order))
                    .stream())
        .toList();
  }

  private static CompiledStrategy compileStrategy(
      Intervention intervention,
      List<SimulatedCovariate> covariates,
      OutcomeModel outcome,
      List<Quantity> written,
      Analysis analysis) {
    Function<String, List<Quantity>> modelsOtherThan =
        name ->
            Stream.concat(
                    outcome.quantities().stream(),
                    covariates.stream()
                        .filter(c -> !c.name().equals(name))
                        .flatMap(c -> c.covariateModel().quantities().stream()))
                .toList();
    intervention.checkHasEffect(modelsOtherThan, analysis.findings());
    List<Quantity> quantities = new ArrayList<>(modelsOtherThan.apply(""));
    quantities.addAll(intervention.quantities());
    quantities.addAll(written);
    Set<String> baseline =
        quantities.stream()
            .flatMap(quantity -> quantity.columns().stream())
            .collect(Collectors.toCollection(HashSet::new));
    covariates.forEach(covariate -> baseline.remove(covariate.name()));
    List<String> fixed = intervention.treatments().stream().filter(baseline::contains).toList();
    return new CompiledStrategy(
        intervention,
        new Program(quantities, baseline, analysis.cohort().periods().timeColumns()),
        fixed);
  }

  /** The number of histories simulated under each strategy. */
  int histories() {
    return analysis
        .options()
        .find(GFormula.SIMULATE)
        .orElse(Math.max(DEFAULT_HISTORIES, panel.subjects()));
  }
}
