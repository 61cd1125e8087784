package org.regimen.simulation;

import java.util.List;
import java.util.Optional;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.api.Strategy;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;

/**
 * The true values of a design's estimands. Strategies go by their names in the design's own study.
 */
public final class TrueValues {
  private static final Estimand DIFFERENCE = new Estimand("risk-difference", Estimand.Kind.MEASURE);
  private static final Estimand RATIO = new Estimand("risk-ratio", Estimand.Kind.RATIO);

  private final List<Intervention> interventions;
  private final List<Double> times;
  private final TrueRisks risks;
  private final List<Effect> effects;

  /** A strategy of the design. The first is the reference of the design's study. */
  record Intervention(String name, Optional<DesignRule> rule) {
    static final Intervention NATURAL = new Intervention(Strategy.NATURAL, Optional.empty());

    static Intervention of(String name, DesignRule rule) {
      return new Intervention(name, Optional.of(rule));
    }
  }

  /** A parameter of the generator. */
  record Effect(Key key, double value) {
    /**
     * Returns psi, the time ratio exp(-psi) and the hazard ratio exp(psi). They hold when a treated
     * year uses up exp(psi) years of an exponential untreated lifetime.
     */
    static List<Effect> ofExponentialLifetime(String treatment, double psi) {
      return List.of(
          new Effect(Key.ofTerm(new Estimand("psi", Estimand.Kind.MEASURE), treatment), psi),
          new Effect(
              Key.ofTerm(new Estimand("time-ratio", Estimand.Kind.RATIO), treatment),
              StrictMath.exp(-psi)),
          new Effect(Key.ofTerm(Estimand.HAZARD_RATIO, treatment), StrictMath.exp(psi)));
    }
  }

  /**
   * A true value.
   *
   * @param monteCarloError 0 if the value is exact; for a ratio, that of its logarithm
   */
  public record Value(double value, double monteCarloError) {}

  /** The times are those at which the design's study reports. */
  TrueValues(
      List<Intervention> interventions, List<Double> times, TrueRisks risks, List<Effect> effects) {
    this.interventions = interventions;
    this.times = times;
    this.risks = risks;
    this.effects = effects;
  }

  /** Returns the name of the design's strategy that has the same rule as the given one. */
  Optional<String> nameOf(Strategy strategy) {
    Optional<DesignRule> rule = DesignRule.of(strategy);
    return interventions.stream()
        .filter(
            known ->
                strategy.isNatural()
                    ? known.equals(Intervention.NATURAL)
                    : rule.isPresent() && known.rule().equals(rule))
        .map(Intervention::name)
        .findFirst();
  }

  /**
   * Returns the true value of a key at a time, if it is known. The time is NaN for an estimand that
   * has none.
   */
  Optional<Value> of(Key key, double time) {
    Optional<Value> value =
        Double.isNaN(time)
            ? effects.stream()
                .filter(effect -> effect.key().equals(key))
                .map(effect -> new Value(effect.value(), 0))
                .findFirst()
            : ofRisks(key, time);
    return value.filter(found -> Double.isFinite(found.value()));
  }

  private Optional<Value> ofRisks(Key key, double time) {
    String strategy = key.strategy();
    String reference = key.reference();
    if (!key.term().isEmpty() || !knows(strategy)) {
      return Optional.empty();
    }
    double risk = risks.risk(strategy, time);
    double variance = risks.covariance(strategy, strategy, time);
    if (key.estimand().equals(Estimand.RISK) && reference.isEmpty()) {
      return Optional.of(new Value(risk, Math.sqrt(variance)));
    }
    boolean ratio = key.estimand().equals(RATIO);
    if (!knows(reference) || !(ratio || key.estimand().equals(DIFFERENCE))) {
      return Optional.empty();
    }
    double other = risks.risk(reference, time);
    // The delta method: the variance of log x - log y is that of x / E x - y / E y.
    double x = ratio ? risk : 1;
    double y = ratio ? other : 1;
    double ofContrast =
        variance / (x * x)
            + risks.covariance(reference, reference, time) / (y * y)
            - 2 * risks.covariance(strategy, reference, time) / (x * y);
    return Optional.of(
        new Value(ratio ? risk / other : risk - other, Math.sqrt(Math.max(0, ofContrast))));
  }

  private boolean knows(String strategy) {
    return interventions.stream().anyMatch(known -> known.name().equals(strategy));
  }

  /** The truth for the design's study, in the columns of estimates.csv. */
  public Table table() {
    TableBuilder table =
        EstimateColumns.keyed(
            List.of(),
            "estimate se lower upper mc_se interval boot_se boot_lower boot_upper boot_replicates");
    effects.forEach(effect -> tabulate(effect.key(), Double.NaN, table));
    for (Estimand estimand : List.of(Estimand.RISK, DIFFERENCE, RATIO)) {
      for (Intervention intervention : interventions) {
        String reference = estimand.equals(Estimand.RISK) ? "" : interventions.get(0).name();
        if (!intervention.name().equals(reference)) {
          Key key = Key.of(estimand, intervention.name()).against(reference);
          times.forEach(time -> tabulate(key, time, table));
        }
      }
    }
    return table.build();
  }

  private void tabulate(Key key, double time, TableBuilder table) {
    Value value = of(key, time).orElseThrow();
    new EvaluationTarget("truth", key, time)
        .startRow(table)
        .put("estimate", value.value())
        .put("mc_se", value.monteCarloError());
  }
}
