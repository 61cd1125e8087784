package org.regimen.weights;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.formula.Expression;
import org.regimen.formula.Quantity;
import org.regimen.stats.Distinct;

/**
 * Gives each hazard ratio of a Cox model its {@link Meaning}, which decides what it may be compared
 * with. A covariate's hazard ratio is not an effect of treatment. The meaning of a treatment term
 * depends on the model's other treatment terms and on its covariates.
 */
final class HazardRatioMeanings {
  /** A treatment with more distinct values than this is not treated as categorical. */
  private static final int MOST_LEVELS = 50;

  private final TreatmentTerms terms;
  private final WeightModelContext context;
  private final List<Integer> ofTreatment;
  private final List<String> timeVarying;
  private final List<String> baseline;

  HazardRatioMeanings(TreatmentTerms terms) {
    this.terms = terms;
    context = terms.context();
    ofTreatment = terms.coefficientsReading(Set.copyOf(context.cohort().treatments()));
    List<Quantity> quantities = terms.model().quantities();
    timeVarying = context.timeVarying(quantities);
    baseline =
        context.covariates(quantities).stream()
            .filter(name -> !timeVarying.contains(name))
            .sorted()
            .toList();
  }

  Map<Key, Meaning> of(List<StrategyContrast> contrasts) {
    Map<String, String> against =
        context.cohort().treatments().stream()
            .distinct()
            .collect(Collectors.toMap(name -> name, this::referenceLevel));
    Map<Key, Meaning> meanings = new HashMap<>();
    for (int j = 1; j <= terms.model().columns().size(); j++) {
      meanings.put(
          Key.ofTerm(Estimand.HAZARD_RATIO, terms.model().term(j)),
          ofTreatment.contains(j) ? ofTerm(j, against) : Meaning.AUXILIARY);
    }
    contrasts.forEach(
        contrast ->
            meanings.put(
                contrast.key(), withCovariates(Meaning.PLAIN, contrast.key().term().isEmpty())));
    return Map.copyOf(meanings);
  }

  private Meaning ofTerm(int coefficient, Map<String, String> against) {
    Meaning meaning = Meaning.PLAIN;
    boolean categorical = false;
    for (String column : terms.column(coefficient).columns()) {
      String level = against.getOrDefault(column, "");
      categorical |= !level.isEmpty();
      meaning = level.isEmpty() ? meaning : meaning.qualifiedBy("against " + level);
    }
    Quantity own = terms.column(coefficient);
    // The reference level already accounts for the other levels of the same treatment.
    boolean onlyLevels =
        categorical
            && ofTreatment.stream()
                .map(terms::column)
                .allMatch(other -> other.columns().size() == 1 && isLevelOf(other, own));
    List<String> others =
        ofTreatment.stream()
            .map(terms::column)
            .filter(other -> !onlyLevels && !other.equals(own))
            .map(other -> other.source().toString())
            .distinct()
            .sorted()
            .toList();
    if (!others.isEmpty()) {
      meaning = meaning.qualifiedBy("beside " + String.join(" + ", others));
    }
    return withCovariates(meaning, others.isEmpty() && terms.period(coefficient).isEmpty());
  }

  private static boolean isLevelOf(Quantity other, Quantity own) {
    String name = own.source().toString();
    int bracket = name.indexOf('[');
    return bracket > 0 && other.source().toString().startsWith(name.substring(0, bracket + 1));
  }

  /**
   * Adds the model's covariates to a meaning. Omitting a baseline covariate attenuates an overall
   * hazard ratio towards 1, but can move an interaction or one period's ratio in either direction.
   * Interactions and periods are therefore comparable only between models with the same covariates.
   */
  private Meaning withCovariates(Meaning meaning, boolean overall) {
    Meaning adjusted = meaning.adjustedFor(timeVarying);
    return overall || baseline.isEmpty()
        ? adjusted.conditionalOn(baseline)
        : adjusted.qualifiedBy("conditional on " + String.join(" + ", baseline));
  }

  /**
   * Returns the labels of the values at which all of a treatment's indicator columns are 0, or an
   * empty string if the treatment enters the model as a number.
   */
  private String referenceLevel(String treatment) {
    List<Integer> own =
        ofTreatment.stream()
            .filter(j -> terms.column(j).columns().equals(Set.of(treatment)))
            .toList();
    if (own.stream().noneMatch(j -> terms.column(j).source().toString().endsWith("]"))) {
      return "";
    }
    Quantity column = context.panel().compile(Expression.column(treatment, ""));
    double[] levels =
        Distinct.of(
            Arrays.stream(context.panel().values(column)).filter(Double::isFinite).toArray());
    DoubleFunction<DoubleStream> columnsAt =
        level ->
            own.stream()
                .flatMapToDouble(
                    j -> Arrays.stream(terms.columnUnder(Map.of(treatment, level), j)));
    // A spline's columns are named like those of levels, but are not indicators.
    if (levels.length > MOST_LEVELS
        || Arrays.stream(levels).flatMap(columnsAt).anyMatch(value -> value != 0 && value != 1)) {
      return "";
    }
    return Arrays.stream(levels)
        .filter(level -> columnsAt.apply(level).allMatch(value -> value == 0))
        .mapToObj(column::label)
        .collect(Collectors.joining(" and "));
  }
}
