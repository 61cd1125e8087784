package org.regimen.engine.study;

import java.util.List;
import java.util.Optional;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Weighting;
import org.regimen.data.InputException;

/** The weights section of an analysis. */
record WeightingSpec(
    Optional<Models> treatment,
    Optional<Models> censoring,
    Optional<Timing> timing,
    List<Double> truncation)
    implements Weighting {
  private static final Option<Model> DENOMINATOR =
      Option.model("denominator", "The model given the whole history.").required();
  private static final Option<Model> NUMERATOR =
      Option.model("numerator", "The model that stabilises the weight.");
  private static final Option<Timing> TIMING =
      Option.choice("timing", Timing.class, "When loss happens within a row.");
  private static final Option<Options> TREATMENT =
      Option.group("treatment", List.of(DENOMINATOR, NUMERATOR), "The treatment weights.");
  private static final Option<Options> CENSORING =
      Option.group("censoring", List.of(DENOMINATOR, NUMERATOR, TIMING), "The censoring weights.");
  private static final Option<List<Double>> TRUNCATE =
      Option.list(Option.number("truncate", "Two percentiles.")).orElse(List.of());

  static final Option<Options> OPTION =
      Option.group("weights", List.of(TREATMENT, CENSORING, TRUNCATE), "The weight models.");

  private record ModelsSpec(Model denominator, Optional<Model> numerator) implements Models {}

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
        section.flatMap(weights -> weights.find(TREATMENT)).map(WeightingSpec::models),
        censoring.map(WeightingSpec::models),
        censoring.flatMap(options -> options.find(TIMING)),
        truncation);
  }

  private static Models models(Options options) {
    return new ModelsSpec(options.get(DENOMINATOR), options.find(NUMERATOR));
  }
}
