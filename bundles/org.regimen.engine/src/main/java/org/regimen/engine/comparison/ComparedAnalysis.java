package org.regimen.engine.comparison;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.engine.plan.StudyPlan;

/**
 * An analysis's results, ready to be compared with any other's. Each estimate has its definition,
 * and {@code sparse} marks those that rest on too few events to be tested.
 */
public record ComparedAnalysis(
    StudyPlan.PreparedAnalysis preparedAnalysis,
    AnalysisResults results,
    List<DefinedEstimate> estimates,
    BitSet sparse) {
  /** With fewer events than this, the bootstrap estimates their sampling variation poorly. */
  private static final int LEAST_EVENTS = 10;

  public static ComparedAnalysis of(
      StudyPlan.PreparedAnalysis preparedAnalysis, AnalysisResults results) {
    List<DefinedEstimate> estimates = EstimateDefinitions.of(preparedAnalysis, results);
    double enough = timeOfEnoughEvents(preparedAnalysis.analysis().cohort());
    List<EstimateRow> few =
        results.estimates().stream().filter(ComparedAnalysis::restsOnFewEvents).toList();
    BitSet sparse = new BitSet();
    for (int i = 0; i < estimates.size(); i++) {
      EstimateRow row = estimates.get(i).row();
      sparse.set(i, row.time() < enough || few.stream().anyMatch(risk -> involves(row, risk)));
    }
    return new ComparedAnalysis(preparedAnalysis, results, estimates, sparse);
  }

  /** The time by which both values of each 0/1 treatment have had enough outcomes. */
  private static double timeOfEnoughEvents(Cohort cohort) {
    double time = Double.NEGATIVE_INFINITY;
    for (String name : cohort.treatments()) {
      double[] values = cohort.panel().input(name).orElseThrow().values();
      for (int arm = 0; arm <= 1 && Range.of(values).isBinary(); arm++) {
        double value = arm;
        int[] events = cohort.rows(row -> cohort.outcome()[row] == 1 && values[row] == value);
        time =
            Math.max(
                time,
                Arrays.stream(Rows.select(cohort.stop(), events))
                    .sorted()
                    .skip(LEAST_EVENTS - 1)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY));
      }
    }
    return time;
  }

  /**
   * Whether a risk rests on too few effective events. A small risk p from k events has a standard
   * error of about p / sqrt(k).
   */
  private static boolean restsOnFewEvents(EstimateRow row) {
    return row.key().estimand().equals(Estimand.RISK)
        && row.estimate() <= Math.sqrt(LEAST_EVENTS) * row.bootstrap().se();
  }

  private static boolean involves(EstimateRow row, EstimateRow risk) {
    Key key = row.key();
    return row.time() == risk.time()
        && key.term().equals(risk.key().term())
        && List.of(key.strategy(), key.reference()).contains(risk.key().strategy());
  }

  /**
   * The index of the estimate of each quantity that answers the study's question. If several report
   * times fall in one interval, they are one quantity and the first is taken.
   */
  Map<EstimateDefinition.Identity, Integer> answerIndexes() {
    Map<EstimateDefinition.Identity, Integer> places = new LinkedHashMap<>();
    IntStream.range(0, estimates.size())
        .filter(i -> estimates.get(i).definition().isAnswer())
        .forEach(i -> places.putIfAbsent(estimates.get(i).identity(), i));
    return places;
  }

  /** An estimate in each replicate; NaN in one that failed. */
  double[] replicates(int estimate) {
    return results.replicates().stream()
        .mapToDouble(r -> r.failure().isEmpty() ? r.values()[estimate] : Double.NaN)
        .toArray();
  }
}
