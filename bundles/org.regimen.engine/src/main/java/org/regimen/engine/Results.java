package org.regimen.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import org.regimen.api.Findings;
import org.regimen.data.Table;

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

/** The tables about the study as a whole, by name. */
  public Map<String, Table> tables() {
    Plan.Basis basis = plan.basis().orElseThrow();
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("protocol", Protocol.of(basis.data(), plan.jobs()));
    tables.put("stages", CohortTables.stages(basis, plan.jobs()));
    tables.put("baseline", CohortTables.baseline(basis.cohort(), basis.namesRead()));
    tables.put("comparisons", Comparisons.of(plan.jobs(), analyses));
    tables.put("e-values", ConfoundingBounds.of(analyses, basis.cohort().treatments()));
    return tables;
  }
}
