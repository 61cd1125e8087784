package org.regimen.study;

import java.util.List;
import org.regimen.api.Estimator;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Strategy;
import org.regimen.api.Weighting;

/**
 * One analysis of a study, with the keys that it inherits from the top level applied.
 *
 * @param options the estimator's own options and the shared keys
 */
public record AnalysisSpec(
    String name,
    Estimator estimator,
    Options options,
    List<Strategy> strategies,
    Strategy reference,
    Weighting weighting,
    InferenceSettings inference) {

  /** The times to report at. */
  public static final Option<List<Double>> REPORT_AT =
      Option.list(
              Option.number(
                  "report_at",
                  "The times at which risks are tabulated, such as 12 and 60. By default, the end of follow-up."))
          .orElse(List.of());

  /** The end of follow-up. */
  public static final Option<Double> CUT_AT =
      Option.number(
          "cut_at", "Ends everyone's follow-up at this time, before any model is fitted.");
}
