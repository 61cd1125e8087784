package org.regimen.estimator.gformula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.MonteCarloError;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Strategy;
import org.regimen.api.model.Populations;
import org.regimen.api.model.RiskTally;
import org.regimen.weights.ObservedCourse;

/** Fits the models to one sample, simulates each strategy, and reports. */
final class GFormulaEstimation {
  private static final Estimand INTERVENED_TIME =
      new Estimand("intervened-time", Estimand.Kind.MEASURE);

  private final GFormulaSetup setup;
  private final Sample sample;
  private final Result.Builder out = new Result.Builder();
  private final double[] counts;
  private final double[] leads;
  private final HistoryAllocation histories;
  private final CovariateMeans covariateMeans;

  /** One strategy's simulation. Monte Carlo error is estimated only in the original sample. */
  private record SimulatedStrategy(
      String name,
      MonteCarloSimulation.Totals totals,
      Optional<MonteCarloVariance> monteCarloVariance) {}

  GFormulaEstimation(GFormulaSetup setup, Sample sample) {
    this.setup = setup;
    this.sample = sample;
    counts = sample.rowCounts(setup.panel());
    leads = setup.grid().eventLeads(counts);
    histories = HistoryAllocation.of(sample, setup.panel().subjects(), setup.histories());
    covariateMeans = new CovariateMeans(setup);
  }

  Result result() {

    List<CovariateModel.Fitted> laws =
        setup.covariates().stream()
            .map(covariate -> covariate.covariateModel().fit(sample, counts, out))
            .toList();
    MonteCarloSimulation.FittedModels fits =
        new MonteCarloSimulation.FittedModels(laws, setup.outcome().fit(sample, counts, out));
    String referenceName = setup.analysis().reference().name();
    SimulatedStrategy reference =
        simulate(
            setup.compiledStrategies().stream()
                .filter(compiled -> compiled.name().equals(referenceName))
                .findFirst()
                .orElseThrow(),
            fits);
    for (GFormulaSetup.CompiledStrategy compiled : setup.compiledStrategies()) {
      report(
          compiled.name().equals(referenceName) ? reference : simulate(compiled, fits), reference);
    }
    reportObserved(setup.observed().fit(sample, out));
    return out.build();
  }

  private SimulatedStrategy simulate(
      GFormulaSetup.CompiledStrategy compiled, MonteCarloSimulation.FittedModels fits) {
    MonteCarloSimulation simulation =
        new MonteCarloSimulation(setup, compiled, fits, sample, out.findings());
    Optional<MonteCarloVariance> monteCarloVariance =
        sample.isOriginal()
            ? Optional.of(new MonteCarloVariance(setup, histories))
            : Optional.empty();
    List<HistoryBlock.Observer> observers =
        new ArrayList<>(monteCarloVariance.map(MonteCarloVariance::observer).stream().toList());
    if (compiled.intervention().strategy().isNatural()) {
      observers.add(covariateMeans);
    }
    if (sample.isOriginal() && setup.analysis().options().get(GFormula.WRITE_HISTORIES) > 0) {
      observers.add(new HistoryTable(setup, compiled.name(), histories, out));
    }
    MonteCarloSimulation.Totals totals =
        simulation.run(histories, sample.random("histories"), observers);
    monteCarloVariance.ifPresent(pairs -> pairs.repeat(simulation, sample.random("twins")));
    return new SimulatedStrategy(compiled.name(), totals, monteCarloVariance);
  }

  private void report(SimulatedStrategy run, SimulatedStrategy reference) {
    for (int group = 0; group < setup.populations().names().size(); group++) {
      reportOutcome(run, reference, group);
      reportChanges(run, group);
    }
    if (setup.outcome() instanceof OutcomeModel.Event
        && setup.analysis().options().get(RiskTally.HAZARD_RATIO)
        && !run.name().equals(reference.name())) {
      run.totals()
          .tally()
          .reportHazardRatios(run.name(), reference.name(), reference.totals().tally(), out);
    }
  }

  private void reportOutcome(SimulatedStrategy run, SimulatedStrategy reference, int group) {
    double total = run.totals().tally().total(group);
    Optional<List<MonteCarloError>> errors =
        run.monteCarloVariance()
            .map(
                monteCarloVariance ->
                    monteCarloVariance.ofValues(
                        reference.monteCarloVariance().orElseThrow(), group, total));
    if (setup.outcome() instanceof FinalOutcomeModel) {
      MonteCarloError error =
          errors.map(all -> all.get(all.size() - 1)).orElse(MonteCarloError.NONE);
      out.add(
          Estimate.of(key(Estimand.MEAN, run.name(), group), run.totals().values()[group] / total)
              .with(error));
      return;
    }
    Curve risk = run.totals().tally().risk(group, run.name(), setup.grid().times());
    Curve mean = risk.restrictedMean(leads);
    out.add(errors.map(risk::with).orElse(risk));
    out.add(
        run.monteCarloVariance()
            .map(
                monteCarloVariance ->
                    mean.with(
                        monteCarloVariance.ofRestrictedMeans(
                            leads, reference.monteCarloVariance().orElseThrow(), group, total)))
            .orElse(mean));
  }

  private void reportChanges(SimulatedStrategy run, int group) {
    double total = run.totals().tally().total(group);
    int steps = setup.grid().steps();
    Function<DoubleUnaryOperator, MonteCarloError> error =
        function ->
            run.monteCarloVariance()
                .map(monteCarloVariance -> monteCarloVariance.ofChanges(function, group, total))
                .orElse(MonteCarloError.NONE);
    out.add(
        Estimate.of(
                key(Estimand.INTERVENED, run.name(), group), run.totals().changed()[group] / total)
            .with(error.apply(Math::signum)));
    out.add(
        Estimate.of(
                key(INTERVENED_TIME, run.name(), group),
                run.totals().changedRows()[group] / total / steps)
            .with(error.apply(rows -> rows / steps)));
  }

  private void reportObserved(ObservedCourse.Weighted observed) {
    Populations populations = setup.populations();
    if (setup.outcome() instanceof FinalOutcomeModel last) {
      for (int group = 0; group < populations.names().size(); group++) {
        out.add(
            Estimate.of(
                key(Estimand.MEAN, Strategy.OBSERVED, group),
                observed.meanOutcome(populations, group, last.rows())));
      }
    } else {
      observed.reportRisks(populations, setup.grid().times(), out);
    }
    covariateMeans.report(observed, out);
  }

  private Key key(Estimand estimand, String strategy, int group) {
    return Key.of(estimand, strategy).withTerm(setup.populations().names().get(group));
  }
}
