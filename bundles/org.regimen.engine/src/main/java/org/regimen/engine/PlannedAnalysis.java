package org.regimen.engine;

import java.util.ArrayList;
import java.util.List;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.api.Strategy;
import org.regimen.api.Weighting;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.engine.cohort.CheckedCohort;
import org.regimen.engine.study.AnalysisSpec;
import org.regimen.stats.RandomStream;

/** An analysis as its estimator sees it. */
record PlannedAnalysis(
    AnalysisSpec spec, Cohort cohort, List<Double> reportTimes, Findings findings)
    implements Analysis {

  /** Applies an analysis's cut_at and report_at to the study's cohort. */
  static PlannedAnalysis of(AnalysisSpec spec, CheckedCohort whole, Findings findings) {
    Options options = spec.options();
    CheckedCohort cohort =
        options
            .find(AnalysisSpec.CUT_AT)
            .map(at -> whole.cut(at, options.origin(AnalysisSpec.CUT_AT), findings))
            .orElse(whole);
    double entry = Range.of(cohort.start()).least();
    double end = Range.of(cohort.stop()).greatest();
    List<Double> times = new ArrayList<>();
    for (double time :
        options.get(AnalysisSpec.REPORT_AT).stream()
            .map(cohort::match)
            .distinct()
            .sorted()
            .toList()) {
      if (time > entry && time <= end) {
        times.add(time);
      } else {
        findings.error(
            options.origin(AnalysisSpec.REPORT_AT),
            "The report time %s is outside follow-up, which is (%s, %s]."
                .formatted(Numbers.format(time), Numbers.format(entry), Numbers.format(end)),
            "Give times within it, in the data's own unit.");
      }
    }
    return new PlannedAnalysis(
        spec, cohort, times.isEmpty() ? List.of(end) : List.copyOf(times), findings);
  }

  @Override
  public List<Strategy> strategies() {
    return spec.strategies();
  }

  @Override
  public Strategy reference() {
    return spec.reference();
  }

  @Override
  public Weighting weighting() {
    return spec.weighting();
  }

  @Override
  public Options options() {
    return spec.options();
  }

  @Override
  public double confidence() {
    return spec.inference().confidence();
  }

  @Override
  public RandomStream random(String purpose) {
    return new RandomStream(spec.inference().seed()).child("design").child(purpose);
  }
}
