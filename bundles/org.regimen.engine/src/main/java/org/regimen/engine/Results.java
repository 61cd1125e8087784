package org.regimen.engine;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The results of a run, with the plan that they came from. */
public record Results(Plan plan, List<AnalysisResults> analyses) {

  /** All findings, the gravest first. */
  public List<AnalysisFinding> findings() {
    Stream<AnalysisFinding> later =
        analyses.stream()
            .flatMap(
                a ->
                    a.findings().stream()
                        .map(finding -> new AnalysisFinding(a.outline().name(), finding)));
    return Stream.concat(plan.findings().stream(), later)
        .distinct()
        .sorted(Comparator.comparing(found -> found.finding().severity()))
        .toList();
  }
}
