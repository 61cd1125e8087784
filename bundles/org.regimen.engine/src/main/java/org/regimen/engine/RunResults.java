package org.regimen.engine;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.data.Table;
import org.regimen.engine.comparison.AnalysisComparisons;
import org.regimen.engine.comparison.ComparedAnalysis;
import org.regimen.engine.comparison.DefinedEstimate;
import org.regimen.engine.comparison.EstimateDefinitions;
import org.regimen.engine.comparison.PairVerdict;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.engine.tables.CohortTables;
import org.regimen.engine.tables.EValues;
import org.regimen.engine.tables.ProtocolTable;
import org.regimen.engine.tables.RiskSetSizes;

/** The results of a run, with the plan that they came from. */
public final class RunResults {
  private final StudyPlan plan;
  private final List<AnalysisResults> analyses;
  private @Nullable List<ComparedAnalysis> defined;
  private @Nullable AnalysisComparisons comparisons;

  /** The results of a plan's analyses, in its order. */
  public RunResults(StudyPlan plan, List<AnalysisResults> analyses) {
    this.plan = plan;
    this.analyses = List.copyOf(analyses);
  }

  /** What was run. */
  public StudyPlan plan() {
    return plan;
  }

  /** The results of each analysis. */
  public List<AnalysisResults> analyses() {
    return analyses;
  }

  /** All findings, the gravest first. */
  public List<AnalysisFinding> findings() {
    Stream<AnalysisFinding> later =
        analyses.stream()
            .flatMap(
                a ->
                    a.findings().stream()
                        .map(finding -> new AnalysisFinding(a.summary().name(), finding)));
    return Stream.concat(plan.findings().stream(), later)
        .distinct()
        .sorted(Comparator.comparing(found -> found.finding().severity()))
        .toList();
  }

  /** The estimates of every analysis in order, each with what it means. */
  public List<DefinedEstimate> estimates() {
    return defined().stream().flatMap(analysis -> analysis.estimates().stream()).toList();
  }

  private synchronized List<ComparedAnalysis> defined() {
    if (defined == null) {
      defined =
          IntStream.range(0, analyses.size())
              .mapToObj(k -> ComparedAnalysis.of(plan.preparedAnalyses().get(k), analyses.get(k)))
              .toList();
    }
    return defined;
  }

  /** The differences between analyses that estimate the same thing from the same resamples. */
  public Table comparisons() {
    return compared().differences();
  }

  /** The verdict on each pair of analyses that share a quantity. */
  public List<PairVerdict> verdicts() {
    return compared().verdicts();
  }

  private synchronized AnalysisComparisons compared() {
    if (comparisons == null) {
      comparisons = AnalysisComparisons.of(defined());
    }
    return comparisons;
  }

  /** The tables about the study as a whole, by name. */
  public Map<String, Table> tables() {
    StudyPlan.StudyData studyData = plan.studyData().orElseThrow();
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("protocol", ProtocolTable.of(studyData.data(), plan.preparedAnalyses()));
    tables.put("stages", CohortTables.stages(studyData, plan.preparedAnalyses()));
    tables.put("baseline", CohortTables.baseline(studyData.cohort(), studyData.namesRead()));
    tables.put("risk-sets", RiskSetSizes.of(plan.preparedAnalyses()));
    tables.put("meanings", EstimateDefinitions.table(estimates()));
    tables.put("comparisons", comparisons());
    tables.put("verdicts", PairVerdict.table(verdicts()));
    tables.put("e-values", EValues.of(analyses, studyData.cohort().treatments()));
    return tables;
  }
}
