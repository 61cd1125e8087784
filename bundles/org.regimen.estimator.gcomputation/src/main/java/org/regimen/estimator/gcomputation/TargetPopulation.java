package org.regimen.estimator.gcomputation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.api.Sample;
import org.regimen.api.model.Assigner;
import org.regimen.api.model.Intervention;
import org.regimen.api.model.Populations;
import org.regimen.api.model.RiskTally;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * The target population, over which predicted risks are averaged.
 *
 * @param resampled whether its members are the cohort's subjects, and so have counts in a replicate
 */
record TargetPopulation(Panel panel, Populations populations, boolean resampled) {

  /**
   * The risks under one strategy, and for each population the weighted number of people whose
   * treatment the strategy changes.
   */
  record StrategyRisks(RiskTally tally, double[] changed) {}

  /** Builds an analysis's target population, whose rows must supply the given quantities. */
  static TargetPopulation of(Analysis analysis, Cohort cohort, List<Quantity> quantities) {
    Options options = analysis.options();
    Optional<Expression> where =
        options.find(GComputation.STANDARDISE_TO).flatMap(to -> to.find(GComputation.WHERE));
    Map<String, Expression> subgroups = options.get(Populations.OPTION);
    Stream<Quantity> conditions =
        Stream.concat(where.stream(), subgroups.values().stream()).map(cohort.panel()::compile);
    List<Quantity> needed = Stream.concat(quantities.stream(), conditions).toList();
    Panel rows =
        file(options)
            .map(table -> TargetPopulationFile.panel(table, cohort, needed, analysis.findings()))
            .orElse(cohort.panel());
    return new TargetPopulation(
        rows,
        new Populations(cohort, rows, where, subgroups, analysis.findings()),
        file(options).isEmpty());
  }

  static TargetPopulation whole(Cohort cohort) {
    return new TargetPopulation(
        cohort.panel(),
        new Populations(cohort, cohort.panel(), Optional.empty(), Map.of(), new Findings()),
        true);
  }

  static Optional<Table> file(Options options) {
    return options.find(GComputation.STANDARDISE_TO).flatMap(to -> to.find(GComputation.FILE));
  }

  /**
   * Averages the predicted risks under a strategy. A strategy that applies with some probability is
   * computed exactly, as the mixture of applying and not applying it, so no random numbers are
   * drawn.
   */
  StrategyRisks average(
      Standardisation.CompiledStrategy policy,
      Standardisation.FittedHazards fits,
      Sample sample,
      Findings findings) {
    Intervention intervention = policy.intervention();
    Frame frame = policy.program().newFrame();
    Assigner assigner = intervention.in(frame, findings);
    Consumer<RiskTally> hazards = fits.hazards().apply(frame, intervention.strategy().name());
    StrategyRisks risks =
        new StrategyRisks(
            new RiskTally(populations, fits.steps()), new double[populations.names().size()]);
    IntUnaryOperator count = subject -> resampled ? sample.count(subject) : 1;
    int[] members =
        IntStream.range(0, panel.subjects())
            .filter(s -> populations.contains(0, s) && count.applyAsInt(s) > 0)
            .toArray();
    for (boolean applied :
        intervention.strategy().chance().isPresent() ? List.of(true, false) : List.of(true)) {
      for (int from = 0; from < members.length; from += Frame.CAPACITY) {
        sample.checkCancelled();
        int[] subjects =
            Arrays.copyOfRange(members, from, Math.min(members.length, from + Frame.CAPACITY));
        frame.begin(panel, subjects);
        assigner.begin(applied);
        intervention.treatments().forEach(assigner::assign);
        double[] chance = assigner.probabilities();
        double[] weights =
            IntStream.range(0, subjects.length)
                .mapToDouble(
                    i -> count.applyAsInt(subjects[i]) * (applied ? chance[i] : 1 - chance[i]))
                .toArray();
        risks.tally().begin(subjects, weights);
        Arrays.setAll(
            risks.changed(),
            g -> risks.changed()[g] + risks.tally().sum(g, assigner.changedRows()));
        hazards.accept(risks.tally());
      }
    }
    return risks;
  }
}
