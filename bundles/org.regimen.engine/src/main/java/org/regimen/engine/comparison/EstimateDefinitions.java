package org.regimen.engine.comparison;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.api.Option;
import org.regimen.api.Strategy;
import org.regimen.api.model.Populations;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.engine.inference.IndexedEstimate;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.EstimatorFailure;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.formula.Expression;
import org.regimen.study.AnalysisSpec;

/** Defines an analysis's estimates, from the meanings that its estimator declares. */
public final class EstimateDefinitions {
  private final StudyPlan.PreparedAnalysis preparedAnalysis;
  private final AnalysisSummary summary;
  private final List<Key> keys;
  private final EffectiveRiskTimes riskTimes;
  private final Map<Double, Double> earlierTimes = new HashMap<>();
  private final Map<String, Expression> subgroups;

  /** The outcome and the role of each estimand that the engine adds as a contrast. */
  private final Map<Estimand, Contrast> contrasts = new HashMap<>();

  private record Contrast(Estimand outcome, EstimateDefinition.Role role) {}

  private EstimateDefinitions(
      StudyPlan.PreparedAnalysis preparedAnalysis, AnalysisResults results) {
    this.preparedAnalysis = preparedAnalysis;
    summary = results.summary();
    keys = results.estimates().stream().map(EstimateRow::key).distinct().toList();
    riskTimes = new EffectiveRiskTimes(results, preparedAnalysis.analysis().cohort());
    AnalysisSpec spec = preparedAnalysis.analysis().spec();
    subgroups =
        spec.estimator().options().contains(Populations.OPTION)
            ? spec.options().get(Populations.OPTION)
            : Map.of();
    for (Key key : keys) {
      Estimand outcome = key.estimand();
      if (outcome.kind() == Estimand.Kind.OUTCOME) {
        contrasts.put(
            IndexedEstimate.estimandOf(IndexedEstimate.Form.DIFFERENCE, outcome),
            new Contrast(outcome, EstimateDefinition.Role.DIFFERENCE));
        contrasts.put(
            IndexedEstimate.estimandOf(IndexedEstimate.Form.RATIO, outcome),
            new Contrast(outcome, EstimateDefinition.Role.RATIO));
      }
    }
  }

  /** The analysis's estimates, in their order. */
  static List<DefinedEstimate> of(
      StudyPlan.PreparedAnalysis preparedAnalysis, AnalysisResults results) {
    EstimateDefinitions definitions = new EstimateDefinitions(preparedAnalysis, results);
    return results.estimates().stream()
        .map(row -> new DefinedEstimate(results.summary().name(), row, definitions.define(row)))
        .toList();
  }

  private EstimateDefinition define(EstimateRow row) {
    Key key = row.key();
    Optional<Contrast> contrast = Optional.ofNullable(contrasts.get(key.estimand()));
    Key declared = contrast.map(c -> key.withEstimand(c.outcome()).against("")).orElse(key);
    Meaning meaning =
        List.of(key.strategy(), key.reference()).contains(Strategy.OBSERVED)
            ? Meaning.AUXILIARY
            : EstimatorFailure.guard(
                    preparedAnalysis.analysis().spec(),
                    () -> preparedAnalysis.prepared().meaning(declared))
                .orElseGet(() -> defaultMeaning(declared));
    Optional<Expression> condition = conditionOf(key);
    List<String> qualifiers = new ArrayList<>(meaning.qualifiers());
    condition.ifPresent(found -> qualifiers.add("among those with " + found));
    qualifiers.add(preparedAnalysis.prepared().target());
    qualifiers.removeIf(String::isEmpty);
    EstimateDefinition.Role own =
        key.estimand().kind() == Estimand.Kind.OUTCOME
            ? EstimateDefinition.Role.OUTCOME
            : EstimateDefinition.Role.EFFECT;
    return new EstimateDefinition(
        key,
        meaning.isAuxiliary()
            ? EstimateDefinition.Role.AUXILIARY
            : contrast.map(Contrast::role).orElse(own),
        condition.isPresent(),
        String.join(", ", qualifiers),
        Double.isNaN(row.time()) ? summary.end() : Double.NaN,
        declared.estimand().equals(Estimand.RISK)
            ? earlierTimes.computeIfAbsent(row.time(), riskTimes::earlier)
            : Double.NaN,
        meaning.baselineCovariates(),
        meaning.timeVaryingCovariates());
  }

  private Optional<Expression> conditionOf(Key key) {
    return Optional.ofNullable(subgroups.get(key.term())).filter(any -> !key.strategy().isEmpty());
  }

  /** The default meaning of an estimate for which the estimator declares none. */
  private Meaning defaultMeaning(Key key) {
    if (List.of(Estimand.RESTRICTED_MEAN, Estimand.INTERVENED).contains(key.estimand())) {
      return Meaning.AUXILIARY;
    }
    Predicate<String> ofTreatment =
        term -> namesAny(term, preparedAnalysis.analysis().cohort().treatments());
    List<String> terms =
        keys.stream()
            .filter(other -> other.estimand().equals(key.estimand()) && other.strategy().isEmpty())
            .map(Key::term)
            .filter(term -> !term.isEmpty() && !term.equals(key.term()))
            .sorted()
            .toList();
    Meaning meaning =
        key.estimand().kind() == Estimand.Kind.RATIO
            ? Meaning.PLAIN.conditionalOn(terms.stream().filter(ofTreatment.negate()).toList())
            : Meaning.PLAIN;
    if (key.term().isEmpty() || conditionOf(key).isPresent()) {
      return meaning;
    }
    if (!key.strategy().isEmpty()) {
      // Only the estimator knows what it means by this term, so no other analysis shares it.
      return meaning.qualifiedBy("as " + summary.name() + " defines it");
    }
    List<String> others = terms.stream().filter(ofTreatment).toList();
    return !ofTreatment.test(key.term())
        ? Meaning.AUXILIARY
        : others.isEmpty() ? meaning : meaning.qualifiedBy("beside " + String.join(" + ", others));
  }

  /** Whether a model's term, as written, has one of some names in it. */
  public static boolean namesAny(String term, List<String> names) {
    return names.stream()
        .anyMatch(
            name ->
                Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "(?![\\w.])")
                    .matcher(term)
                    .find());
  }

  /** The table of definitions, with a row for each estimate. */
  public static Table table(List<DefinedEstimate> estimates) {
    TableBuilder table =
        new TableBuilder(
            "analysis",
            "estimand",
            "strategy",
            "reference",
            "time",
            "term",
            "role",
            "subgroup",
            "qualifiers",
            "follow_up",
            "as_of",
            "conditional_on",
            "adjusted_for");
    for (DefinedEstimate estimate : estimates) {
      table.row().put("analysis", estimate.analysis()).put("time", estimate.row().time());
      put(estimate.definition(), table);
    }
    return table.build();
  }

  private static void put(EstimateDefinition definition, TableBuilder row) {
    Key key = definition.key();
    row.put("estimand", key.estimand().name())
        .put("strategy", key.strategy())
        .put("reference", key.reference())
        .put("term", key.term())
        .put("role", Option.spell(definition.role()))
        .put("subgroup", definition.subgroup() ? 1 : 0)
        .put("qualifiers", definition.qualifiers())
        .put("follow_up", definition.followUp())
        .put("as_of", definition.asOf())
        .put("conditional_on", String.join("|", definition.baseline()))
        .put("adjusted_for", String.join("|", definition.timeVarying()));
  }
}
