package org.regimen.engine.plan;

import org.regimen.api.Cohort;
import org.regimen.data.Range;
import org.regimen.study.AnalysisSpec;
import org.regimen.study.InferenceSettings;

/**
 * Summarises an analysis: its estimator, the size of its data and its bootstrap settings.
 *
 * @param cohortSize the size of the full cohort, which exceeds the subjects if they are a sample
 * @param events the number of outcome events; 0 for a final outcome
 */
public record AnalysisSummary(
    String name,
    String estimator,
    int subjects,
    int cohortSize,
    int rows,
    int events,
    double end,
    String reference,
    InferenceSettings inference) {

  public static AnalysisSummary of(PlannedAnalysis analysis) {
    Cohort cohort = analysis.cohort();
    AnalysisSpec spec = analysis.spec();
    int events =
        cohort.outcomeType() == Cohort.OutcomeType.EVENT
            ? cohort.rows(row -> cohort.outcome()[row] == 1).length
            : 0;
    return new AnalysisSummary(
        spec.name(),
        spec.estimator().id(),
        cohort.panel().subjects(),
        analysis.cohortSize().orElse(cohort.panel().subjects()),
        cohort.stop().length,
        events,
        Range.of(cohort.stop()).greatest(),
        spec.reference().name(),
        spec.inference());
  }
}
