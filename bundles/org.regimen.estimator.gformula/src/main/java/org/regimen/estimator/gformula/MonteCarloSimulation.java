package org.regimen.estimator.gformula;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.regimen.api.Findings;
import org.regimen.api.Sample;
import org.regimen.api.model.Assigner;
import org.regimen.api.model.RiskTally;
import org.regimen.formula.Frame;
import org.regimen.stats.RandomStream;

/** Simulates histories under one strategy, a block at a time, from the fits to one sample. */
final class MonteCarloSimulation {
  private final GFormulaSetup setup;
  private final GFormulaSetup.CompiledStrategy compiledStrategy;
  private final Sample sample;
  private final Frame frame;
  private final List<CovariateModel.Sampler> draws;
  private final OutcomeModel.Tracker outcome;
  private final Assigner assigner;

  /** The fitted models of the covariates, in the order drawn, and of the outcome. */
  record FittedModels(
      List<CovariateModel.Fitted> covariates,
      BiFunction<Frame, String, OutcomeModel.Tracker> outcome) {}

  /**
   * Weighted sums over the histories of each population.
   *
   * @param values the sum of the risk or the mean outcome at the last time
   * @param changed the weighted number of histories that the strategy ever changed
   * @param changedRows the weighted number of rows that the strategy changed
   */
  record Totals(RiskTally tally, double[] values, double[] changed, double[] changedRows) {}

  MonteCarloSimulation(
      GFormulaSetup setup,
      GFormulaSetup.CompiledStrategy compiled,
      FittedModels fits,
      Sample sample,
      Findings findings) {
    this.setup = setup;
    this.compiledStrategy = compiled;
    this.sample = sample;
    frame = compiled.program().newFrame();
    draws = fits.covariates().stream().map(law -> law.in(frame, compiled.name())).toList();
    outcome = fits.outcome().apply(frame, compiled.name());
    assigner = compiled.intervention().in(frame, findings);
  }

  /**
   * Simulates the histories. Random numbers depend on the block and the variable but not on the
   * strategy, so all strategies share them.
   */
  Totals run(
      HistoryAllocation histories, RandomStream random, List<HistoryBlock.Observer> observers) {
    int groups = setup.populations().names().size();
    RiskTally tally = new RiskTally(setup.populations(), setup.grid().steps());
    Totals totals = new Totals(tally, new double[groups], new double[groups], new double[groups]);
    for (long from = 0; from < histories.size(); from += Frame.CAPACITY) {
      sample.checkCancelled();
      int[] numbers =
          IntStream.range((int) from, (int) Math.min(histories.size(), from + Frame.CAPACITY))
              .toArray();
      int[] subjects = Arrays.stream(numbers).map(histories::subject).toArray();
      frame.begin(setup.panel(), subjects);
      tally.begin(subjects, Arrays.stream(numbers).mapToDouble(histories::weight).toArray());
      HistoryBlock block =
          new HistoryBlock(
              numbers[0], frame, tally, new double[Frame.CAPACITY], assigner.changedRows());
      simulate(block, random.child(from), observers);
      double[] changed = Arrays.stream(block.changedRows()).map(Math::signum).toArray();
      for (int g = 0; g < groups; g++) {
        totals.values()[g] += tally.sum(g, block.values());
        totals.changed()[g] += tally.sum(g, changed);
        totals.changedRows()[g] += tally.sum(g, block.changedRows());
      }
    }
    return totals;
  }

  private void simulate(
      HistoryBlock block, RandomStream random, List<HistoryBlock.Observer> observers) {
    RandomStream variables = random.child("variables");
    List<RandomStream> streams =
        setup.covariates().stream().map(covariate -> variables.child(covariate.name())).toList();
    assigner.begin(random.child("strategy"));
    for (int step = 0; step < setup.grid().steps(); step++) {
      setup.grid().setClock(frame);
      if (step == 0) {
        compiledStrategy.fixedAtEntry().forEach(assigner::assign);
      }
      for (int j = 0; j < draws.size(); j++) {
        SimulatedCovariate covariate = setup.covariates().get(j);
        if (step > 0 || covariate.drawnAtEntry()) {
          frame.set(covariate.name(), draws.get(j).next(streams.get(j)));
        }
        assigner.assign(covariate.name());
      }
      observers.forEach(observer -> observer.beforeEvents(block));
      outcome.update(block.tally(), block.values());
      observers.forEach(observer -> observer.afterEvents(block));
      frame.advance();
    }
  }
}
