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
final class Estimation {
  private static final Estimand INTERVENED_TIME =
      new Estimand("intervened-time", Estimand.Kind.MEASURE);

  private final Setup setup;
  private final Sample sample;
  private final Result.Builder out = new Result.Builder();
  private final double[] counts;
  private final double[] leads;
  private final Histories histories;
  private final CovariateMeans covariateMeans;

  /** One strategy's simulation. Monte Carlo error is estimated only in the original sample. */
  private record Simulated(String name, Simulation.Totals totals, Optional<Twins> twins) {}

  Estimation(Setup setup, Sample sample) {
    this.setup = setup;
    this.sample = sample;
    counts = sample.rowCounts(setup.panel());
    leads = setup.grid().eventLeads(counts);
    histories = Histories.of(sample, setup.panel().subjects(), setup.histories());
    covariateMeans = new CovariateMeans(setup);
  }

  Result result() {

    List<Law.Fitted> laws =
        setup.covariates().stream()
            .map(covariate -> covariate.law().fit(sample, counts, out))
            .toList();
    Simulation.Fits fits = new Simulation.Fits(laws, setup.outcome().fit(sample, counts, out));
    String referenceName = setup.analysis().reference().name();
    Simulated reference =
        simulate(
            setup.courses().stream()
                .filter(course -> course.name().equals(referenceName))
                .findFirst()
                .orElseThrow(),
            fits);
    for (Setup.Course course : setup.courses()) {
      report(course.name().equals(referenceName) ? reference : simulate(course, fits), reference);
    }
    reportObserved(setup.observed().fit(sample, out));
    return out.build();
  }

  private Simulated simulate(Setup.Course course, Simulation.Fits fits) {
    Simulation simulation = new Simulation(setup, course, fits, sample, out.findings());
    Optional<Twins> twins =
        sample.isOriginal() ? Optional.of(new Twins(setup, histories)) : Optional.empty();
    List<Block.Observer> observers = new ArrayList<>(twins.map(Twins::observer).stream().toList());
    if (course.intervention().strategy().isNatural()) {
      observers.add(covariateMeans);
    }
    if (sample.isOriginal() && setup.analysis().options().get(GFormula.WRITE_HISTORIES) > 0) {
      observers.add(new HistoryTable(setup, course.name(), histories, out));
    }
    Simulation.Totals totals = simulation.run(histories, sample.random("histories"), observers);
    twins.ifPresent(pairs -> pairs.repeat(simulation, sample.random("twins")));
    return new Simulated(course.name(), totals, twins);
  }

  private void report(Simulated run, Simulated reference) {
    for (int group = 0; group < setup.populations().names().size(); group++) {
      reportOutcome(run, reference, group);
      reportChanges(run, group);
    }
    if (setup.outcome() instanceof Outcome.Event
        && setup.analysis().options().get(RiskTally.HAZARD_RATIO)
        && !run.name().equals(reference.name())) {
      run.totals()
          .tally()
          .reportHazardRatios(run.name(), reference.name(), reference.totals().tally(), out);
    }
  }

  private void reportOutcome(Simulated run, Simulated reference, int group) {
    double total = run.totals().tally().total(group);
    Optional<List<MonteCarloError>> errors =
        run.twins().map(twins -> twins.ofValues(reference.twins().orElseThrow(), group, total));
    if (setup.outcome() instanceof FinalOutcome) {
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
        run.twins()
            .map(
                twins ->
                    mean.with(
                        twins.ofRestrictedMeans(
                            leads, reference.twins().orElseThrow(), group, total)))
            .orElse(mean));
  }

  private void reportChanges(Simulated run, int group) {
    double total = run.totals().tally().total(group);
    int steps = setup.grid().steps();
    Function<DoubleUnaryOperator, MonteCarloError> error =
        function ->
            run.twins()
                .map(twins -> twins.ofChanges(function, group, total))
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
    if (setup.outcome() instanceof FinalOutcome last) {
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
