package org.regimen.engine;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.regimen.data.Table;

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

  /** The differences between analyses that estimate the same thing from the same resamples. */
  public Table comparisons() {
    return Comparisons.of(plan.jobs(), analyses);
  }

  /** The tables about the study as a whole, by name. */
  public Map<String, Table> tables() {
    Plan.Basis basis = plan.basis().orElseThrow();
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("protocol", Protocol.of(basis.data(), plan.jobs()));
    tables.put("stages", CohortTables.stages(basis, plan.jobs()));
    tables.put("baseline", CohortTables.baseline(basis.cohort(), basis.namesRead()));
    tables.put("comparisons", comparisons());
    tables.put("e-values", ConfoundingBounds.of(analyses, basis.cohort().treatments()));
    return tables;
  }
}
