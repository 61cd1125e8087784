package org.regimen.engine.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.study.AnalysisSpec;

/**
 * Refuses to run a whole-cohort estimator on data that another analysis of the study declares to be
 * a case-cohort sample.
 */
final class SampledCohortCheck {
  private final List<Finding> declarations = new ArrayList<>();
  private final Set<String> designAware = new HashSet<>();

  /**
   * Asks every analysis of the study for its sampling design, including those that will not be run.
   */
  SampledCohortCheck(List<AnalysisSpec> all, StudyPlan.StudyData studyData) {
    for (AnalysisSpec spec : all) {
      Findings reportedElsewhere = new Findings();
      reportedElsewhere
          .attempt(() -> PlannedAnalysis.of(spec, studyData, reportedElsewhere))
          .ifPresent(this::ask);
    }
  }

  private void ask(PlannedAnalysis analysis) {
    String name = analysis.spec().name();
    String origin = analysis.options().origin();
    int subjects = analysis.cohort().panel().subjects();
    Optional<OptionalInt> size = new Findings().attempt(analysis::cohortSize);
    if (size.filter(OptionalInt::isEmpty).isPresent()) {
      return;
    }
    designAware.add(name);
    if (size.isEmpty()) {
      declarations.add(
          Finding.warning(
              origin,
              "The analysis '%s' has a sampled design with a fault, so the subjects may be a subcohort and the cases, which other estimators take for a whole cohort."
                  .formatted(name),
              "Check the whole study, and mend that analysis."));
    } else if (size.get().orElseThrow() > subjects) {
      declarations.add(
          Finding.error(
              origin,
              "By the analysis '%s', the %d subjects are a subcohort and the cases of a cohort of %d. Other estimators would take them for a whole cohort, with far too many cases."
                  .formatted(name, subjects, size.get().orElseThrow()),
              "Keep only case-cohort analyses in this study. The others need everyone's rows and covariates."));
    }
  }

  /** Adds a finding if the data may be a sample and this analysis declares no sampling design. */
  void check(AnalysisSpec spec, Findings findings) {
    if (!designAware.contains(spec.name())) {
      declarations.stream().min(Comparator.comparing(Finding::severity)).ifPresent(findings::add);
    }
  }
}
