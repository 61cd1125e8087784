package org.regimen.weights;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.regimen.api.Analysis;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Strategy;
import org.regimen.api.model.CoxModel;
import org.regimen.api.model.Intervention;

/**
 * A Cox model's hazard ratio between two strategies that set constants: exp(d'b) with variance d'Vd
 * on the log scale, where d is the difference between the model's columns under the two. The model
 * defines one only if d is the same for everyone in every row.
 *
 * @param key its term is the period, in a model that is split at a time
 * @param differences the elements of d that are not 0, by coefficient
 */
record StrategyContrast(Key key, Map<Integer, Double> differences) {

  /** The contrasts of an analysis's strategies with its reference. */
  static List<StrategyContrast> of(Analysis analysis, TreatmentTerms terms) {
    Strategy reference = analysis.reference();
    Optional<Map<String, Double>> base = constants(reference, terms.context());
    List<StrategyContrast> contrasts = new ArrayList<>();
    for (Strategy strategy : analysis.strategies()) {
      Optional<Map<String, Double>> own = constants(strategy, terms.context());
      if (base.isPresent() && own.isPresent() && !own.equals(base)) {
        Key key = Key.of(Estimand.HAZARD_RATIO, strategy.name()).against(reference.name());
        differences(own.get(), base.get(), terms)
            .ifPresentOrElse(
                found -> contrasts.addAll(byPeriod(key, found, terms)),
                () -> noteNone(key, analysis, terms.context().findings()));
      }
    }
    return List.copyOf(contrasts);
  }

  private static void noteNone(Key key, Analysis analysis, Findings findings) {
    findings.note(
        analysis.options().origin(StructuralCox.MODEL),
        "The model has no one hazard ratio of '%s' against '%s', because that varies with a covariate, with time or with the strata."
            .formatted(key.strategy(), key.reference()),
        "Read the ratios of its terms, or compare the risks.");
  }

  /**
   * Returns the constant to which a strategy sets each treatment, or empty if it does anything
   * else. The errors of an invalid strategy are discarded here, and left to the estimator to
   * report.
   */
  private static Optional<Map<String, Double>> constants(
      Strategy strategy, WeightModelContext context) {
    return strategy.isNatural()
        ? Optional.empty()
        : new Findings()
            .attempt(
                () -> new Intervention(strategy, context.panel(), context.cohort().treatments()))
            .flatMap(Intervention::constants);
  }

  private static Optional<Map<Integer, Double>> differences(
      Map<String, Double> own, Map<String, Double> base, TreatmentTerms terms) {
    if (!own.keySet().equals(base.keySet()) || terms.stratifiesOn(own.keySet())) {
      return Optional.empty();
    }
    Map<Integer, Double> differences = new LinkedHashMap<>();
    for (int j : terms.coefficientsReading(own.keySet())) {
      if (!own.keySet().containsAll(terms.column(j).columns())) {
        return Optional.empty();
      }
      double[] first = terms.columnUnder(own, j);
      double[] second = terms.columnUnder(base, j);
      double difference = first[0] - second[0];
      if (!IntStream.range(0, first.length)
          .allMatch(row -> Math.abs(first[row] - second[row] - difference) <= 1e-9)) {
        return Optional.empty();
      }
      if (difference != 0) {
        differences.put(j, difference);
      }
    }
    return Optional.of(differences);
  }

  private static List<StrategyContrast> byPeriod(
      Key key, Map<Integer, Double> differences, TreatmentTerms terms) {
    Map<String, Map<Integer, Double>> periods = new LinkedHashMap<>();
    differences.forEach(
        (j, d) -> periods.computeIfAbsent(terms.period(j), any -> new LinkedHashMap<>()).put(j, d));
    return periods.entrySet().stream()
        .map(period -> new StrategyContrast(key.withTerm(period.getKey()), period.getValue()))
        .toList();
  }

  private double logRatio(CoxModel.Fitted fit) {
    return differences.entrySet().stream()
        .mapToDouble(d -> d.getValue() * fit.coefficient(d.getKey()))
        .sum();
  }

  Estimate estimate(CoxModel.Fitted fit) {
    return Estimate.of(key, Math.exp(logRatio(fit)));
  }

  Estimate estimate(CoxModel.Fitted fit, String method, double[][] variance, double confidence) {
    double sum = 0;
    for (Map.Entry<Integer, Double> a : differences.entrySet()) {
      for (Map.Entry<Integer, Double> b : differences.entrySet()) {
        sum += a.getValue() * variance[a.getKey()][b.getKey()] * b.getValue();
      }
    }
    return estimate(fit)
        .with(Estimate.Interval.ofRatio(method, logRatio(fit), Math.sqrt(sum), confidence));
  }
}
