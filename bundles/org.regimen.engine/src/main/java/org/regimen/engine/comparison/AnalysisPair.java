package org.regimen.engine.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.study.InferenceSettings;

/**
 * Two analyses, and their differences in the quantities that they share.
 *
 * @param paired whether replicate r of each is made from the same resample
 */
record AnalysisPair(
    AnalysisResults first,
    AnalysisResults second,
    boolean paired,
    List<PairedDifference> differences) {

  /** With fewer replicates, the tail of the test statistic is not known well enough. */
  static final int LEAST_REPLICATES = 100;

  static AnalysisPair of(ComparedAnalysis a, ComparedAnalysis b) {
    Map<EstimateDefinition.Identity, Integer> theirs = b.answerIndexes();
    List<PairedDifference> differences = new ArrayList<>();
    a.answerIndexes()
        .forEach(
            (identity, i) -> {
              Integer j = theirs.get(identity);
              if (j != null) {
                differences.add(
                    new PairedDifference(
                        a.estimates().get(i),
                        a.replicates(i),
                        b.estimates().get(j),
                        b.replicates(j),
                        a.sparse().get(i) || b.sparse().get(j)));
              }
            });
    return new AnalysisPair(
        a.results(),
        b.results(),
        shareResamples(a.preparedAnalysis(), b.preparedAnalysis()),
        List.copyOf(differences));
  }

  /**
   * Whether two analyses draw the same resamples. {@code cut_at} removes only the subjects who
   * enter last, so two cohorts of equal size have the same subjects.
   */
  private static boolean shareResamples(
      StudyPlan.PreparedAnalysis a, StudyPlan.PreparedAnalysis b) {
    return a.analysis().spec().inference().seed() == b.analysis().spec().inference().seed()
        && Arrays.equals(a.strata(), b.strata());
  }

  int replicates() {
    return Math.min(first.replicates().size(), second.replicates().size());
  }

  /**
   * The settings for the intervals of the differences. They do not depend on the order of the pair.
   */
  InferenceSettings inference() {
    InferenceSettings a = first.summary().inference();
    InferenceSettings b = second.summary().inference();
    return new InferenceSettings(
        a.seed(),
        replicates(),
        a.method() == b.method() ? a.method() : InferenceSettings.Method.PERCENTILE,
        Math.max(a.confidence(), b.confidence()));
  }

  /** Why the pair cannot be tested, for the user to read; empty if it can be. */
  Optional<String> whyUntestable() {
    if (!paired) {
      return Optional.of(
          "They do not share their resamples, which takes the same subjects, seed and sampling design.");
    }
    if (replicates() < LEAST_REPLICATES) {
      return Optional.of(
          "A verdict needs %d bootstrap replicates, and they share %d. Set bootstrap.replicates, or pass --replicates 500."
              .formatted(LEAST_REPLICATES, replicates()));
    }
    return differences.stream().anyMatch(PairedDifference::isTestable)
        ? Optional.empty()
        : Optional.of(
            "What they share rests on too few events, or is undefined or infinite in the data or in too many replicates.");
  }

  /** The differences that enter the test; none if the pair cannot be tested. */
  List<PairedDifference> tested() {
    return whyUntestable().isPresent()
        ? List.of()
        : differences.stream().filter(PairedDifference::isTestable).toList();
  }

  /** The largest null statistic in each replicate; NaN in one that has no tested difference. */
  double[] maximaUnderNull() {
    List<PairedDifference> tested = tested();
    return IntStream.range(0, replicates())
        .mapToDouble(
            r ->
                tested.stream()
                    .filter(difference -> difference.isDefinedIn(r))
                    .mapToDouble(difference -> difference.zUnderNull(r))
                    .max()
                    .orElse(Double.NaN))
        .toArray();
  }
}
