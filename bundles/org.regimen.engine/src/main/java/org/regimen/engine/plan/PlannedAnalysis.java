package org.regimen.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.regimen.api.Analysis;
import org.regimen.api.FileSubjects;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.api.Prepared;
import org.regimen.api.Strategy;
import org.regimen.api.Weighting;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.engine.rows.RowRequirements;
import org.regimen.persontime.CheckedCohort;
import org.regimen.persontime.selection.SubjectGroup;
import org.regimen.stats.RandomStream;
import org.regimen.study.AnalysisSpec;

/** An analysis as its estimator sees it. */
public record PlannedAnalysis(
    AnalysisSpec spec,
    CheckedCohort cohort,
    List<SubjectGroup> subjects,
    List<Double> reportTimes,
    Findings findings)
    implements Analysis {

  /** Applies an analysis's cut_at and report_at to the study's cohort. */
  static PlannedAnalysis of(AnalysisSpec spec, StudyPlan.StudyData studyData, Findings findings) {
    CheckedCohort whole = studyData.cohort();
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
            .map(cohort::matchStopTime)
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
        spec,
        cohort,
        studyData.subjects(),
        times.isEmpty() ? List.of(end) : List.copyOf(times),
        findings);
  }

  /** Checks the rows against what the estimator needs of them, and prepares it. */
  StudyPlan.PreparedAnalysis prepare() {
    RowRequirements requirements =
        new RowRequirements(
            spec, EstimatorFailure.guard(spec, () -> spec.estimator().rowUses(this)), cohort);
    CheckedCohort suitable = requirements.suitableCohort(findings);
    PlannedAnalysis analysis = new PlannedAnalysis(spec, suitable, subjects, reportTimes, findings);
    Prepared prepared = EstimatorFailure.guard(spec, () -> spec.estimator().prepare(analysis));
    if (!findings.hasErrors()) {
      requirements.warn(suitable, reportTimes, findings);
    }
    return new StudyPlan.PreparedAnalysis(analysis, prepared);
  }

  /**
   * The size of the cohort that the subjects were sampled from, if the estimator declares a
   * sampling design.
   */
  OptionalInt cohortSize() {
    return EstimatorFailure.guard(spec, () -> spec.estimator().cohortSize(this));
  }

  @Override
  public List<FileSubjects> fileSubjects() {
    double end =
        spec.options()
            .find(AnalysisSpec.CUT_AT)
            .map(cohort::matchStopTime)
            .orElse(Double.POSITIVE_INFINITY);
    return subjects.stream().map(group -> group.endedAt(end)).toList();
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
