package org.regimen.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Weighting;
import org.regimen.data.InputException;
import org.regimen.formula.Expression;

/** The weights section of an analysis. */
record WeightingSpec(
    Optional<Treatment> treatment,
    List<Cause> censoring,
    Optional<Timing> timing,
    List<Double> truncation)
    implements Weighting {
  private static final Option<Model> DENOMINATOR =
      Option.model(
          "denominator",
          "The terms that predict it, with all confounders, such as month + age + log(cd4).");
  private static final Option<Model> NUMERATOR =
      Option.model(
          "numerator",
          "Terms that stabilise the weights: only time, baseline covariates and past treatment. If empty, they are unstabilised.");
  private static final Option<String> COLUMN =
      Option.text("column", "Which treatment is weighted for, if the study has several.");
  private static final Option<TreatmentKind> KIND =
      Option.choice(
          "kind",
          TreatmentKind.class,
          "The treatment's distribution, which decides the kind of model.");
  private static final Option<Timing> TIMING =
      Option.choice(
          "timing",
          Timing.class,
          "Whether a subject is lost before or after the row's outcome is seen. By default the data decide.");
  private static final Option<Expression> EVENT =
      Option.expression("event", "Which censored rows have this cause, such as reason == 2.")
          .required();
  private static final Option<Map<String, Options>> CAUSES =
      Option.named(
              Option.group(
                  "causes",
                  List.of(EVENT, DENOMINATOR, NUMERATOR),
                  "Separate causes of loss, each with models of its own."))
          .orElse(Map.of());
  private static final Option<Options> TREATMENT =
      Option.group(
          "treatment",
          List.of(DENOMINATOR, NUMERATOR, KIND, COLUMN),
          "Weights that remove confounding, from a model of who is treated.");
  private static final Option<Options> CENSORING =
      Option.group(
          "censoring",
          List.of(DENOMINATOR, NUMERATOR, TIMING, CAUSES),
          "Weights that make up for loss to follow-up, from a model of who is lost.");
  private static final Option<List<Double>> TRUNCATE =
      Option.list(
              Option.number(
                  "truncate",
                  "Two percentiles, such as 1 and 99. More extreme weights are set to them."))
          .orElse(List.of());

  static final Option<Options> OPTION =
      Option.group(
          "weights",
          List.of(TREATMENT, CENSORING, TRUNCATE),
          "The models behind the inverse probability weights.");

  private record TreatmentSpec(
      Model denominator,
      Optional<Model> numerator,
      Optional<String> column,
      Optional<TreatmentKind> kind)
      implements Treatment {}

  private record CauseSpec(
      Model denominator, Optional<Model> numerator, String name, Optional<Expression> event)
      implements Cause {}

  static Weighting of(Optional<Options> section) {
    List<Double> truncation = section.map(weights -> weights.get(TRUNCATE)).orElse(List.of());
    boolean ordered =
        truncation.size() == 2
            && truncation.get(0) >= 0
            && truncation.get(0) < truncation.get(1)
            && truncation.get(1) <= 100;
    if (!truncation.isEmpty() && (!ordered || truncation.get(1) <= 1)) {
      throw new InputException(
          section.orElseThrow().origin(TRUNCATE),
          "truncate needs two percentiles from 0 to 100, the lower first.",
          "Write it as in [1, 99].");
    }
    Optional<Options> censoring = section.flatMap(weights -> weights.find(CENSORING));
    return new WeightingSpec(
        section
            .flatMap(weights -> weights.find(TREATMENT))
            .map(
                keys ->
                    new TreatmentSpec(
                        denominator(keys),
                        keys.find(NUMERATOR),
                        keys.find(COLUMN),
                        keys.find(KIND))),
        censoring.map(WeightingSpec::causes).orElse(List.of()),
        censoring.flatMap(options -> options.find(TIMING)),
        truncation);
  }

  private static List<Cause> causes(Options censoring) {
    Map<String, Options> causes = censoring.get(CAUSES);
    if (causes.isEmpty()) {
      return List.of(cause("", censoring));
    }
    if (censoring.isGiven(DENOMINATOR) || censoring.isGiven(NUMERATOR)) {
      throw new InputException(
          censoring.origin(CAUSES),
          "With causes, each cause has its own denominator and numerator, and censoring has none.",
          "Move them under a cause; remove inherited ones with none.");
    }
    return causes.entrySet().stream()
        .map(entry -> cause(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static Cause cause(String name, Options keys) {
    return new CauseSpec(denominator(keys), keys.find(NUMERATOR), name, keys.find(EVENT));
  }

  private static Model denominator(Options keys) {
    return keys.find(DENOMINATOR)
        .orElseThrow(
            () ->
                new InputException(
                    keys.origin(),
                    "The key 'denominator' is missing here.",
                    "Add it. " + DENOMINATOR.help()));
  }
}
