package org.regimen.engine.tables;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.data.Column;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.persontime.selection.SelectionStage;
import org.regimen.stats.Distinct;
import org.regimen.stats.Percentiles;
import org.regimen.study.AnalysisSpec;
import org.regimen.study.keys.PersonTimeKeys;

/**
 * Builds the tables that describe the cohort: the flow of subjects, and baseline characteristics.
 */
public final class CohortTables {
  private static final int MOST_LEVELS = 20;
  private static final int MOST_GROUPS = 5;

  private static final List<String> BASELINE_COLUMNS =
      List.of(
          "variable",
          "level",
          "group",
          "subjects",
          "missing",
          "count",
          "percent",
          "mean",
          "sd",
          "median",
          "p25",
          "p75",
          "label");

  private CohortTables() {}

  /**
   * The flow of subjects: the numbers in the data file, after each selection step, after each
   * analysis's {@code cut_at}, and in any cohort from which they were sampled.
   */
  public static Table stages(
      StudyPlan.StudyData studyData, List<StudyPlan.PreparedAnalysis> preparedAnalyses) {
    Cohort cohort = studyData.cohort();
    TableBuilder table = new TableBuilder();
    table
        .row()
        .put("analysis", "")
        .put("stage", "in the data file")
        .put("subjects", studyData.subjectsInFile() < 0 ? Double.NaN : studyData.subjectsInFile())
        .put("rows", studyData.rowsInFile());
    if (!studyData.data().get(PersonTimeKeys.DROP_MISSING).isEmpty()) {
      for (SelectionStage stage : studyData.stages()) {
        table
            .row()
            .put("stage", stage.name())
            .put("subjects", stage.subjects())
            .put("rows", stage.rows());
      }
    }
    count(cohort, table.row().put("stage", "eligible"));
    preparedAnalyses.stream()
        .map(StudyPlan.PreparedAnalysis::analysis)
        .filter(analysis -> analysis.options().find(AnalysisSpec.CUT_AT).isPresent())
        .forEach(
            analysis ->
                count(
                    analysis.cohort(),
                    table
                        .row()
                        .put("analysis", analysis.spec().name())
                        .put("stage", "after cut_at")));
    preparedAnalyses.stream()
        .map(preparedAnalysis -> AnalysisSummary.of(preparedAnalysis.analysis()))
        .filter(summary -> summary.cohortSize() > summary.subjects())
        .forEach(
            summary ->
                table
                    .row()
                    .put("analysis", summary.name())
                    .put("stage", "in the cohort sampled from")
                    .put("subjects", summary.cohortSize()));
    return table.build();
  }

  private static void count(Cohort cohort, TableBuilder row) {
    boolean event = cohort.outcomeType() == Cohort.OutcomeType.EVENT;
    row.put("subjects", cohort.panel().subjects())
        .put("rows", cohort.stop().length)
        .put(
            "person_time",
            IntStream.range(0, cohort.stop().length)
                .mapToDouble(i -> cohort.stop()[i] - cohort.start()[i])
                .sum())
        .put("events", event ? cohort.rows(i -> cohort.outcome()[i] == 1).length : Double.NaN)
        .put(
            "competing_events",
            cohort.hasCompeting() ? Arrays.stream(cohort.competing()).sum() : Double.NaN)
        .put("lost", cohort.hasCensoring() ? Arrays.stream(cohort.censoring()).sum() : Double.NaN);
  }

  /**
   * Summarises the entry values of the columns that the study reads, for all subjects and by the
   * first treatment's value at entry.
   */
  public static Table baseline(Cohort cohort, Set<String> read) {
    Panel panel = cohort.panel();
    int[] firstRows = IntStream.range(0, panel.subjects()).map(panel::firstRow).toArray();
    Map<String, int[]> groups = new LinkedHashMap<>(Map.of("all", firstRows));
    Quantity treatment = panel.compile(Expression.column(cohort.treatments().get(0), ""));
    double[] treated = panel.values(treatment);
    double[] arms = Distinct.of(Rows.select(treated, firstRows));
    for (double arm : arms.length > 1 && arms.length <= MOST_GROUPS ? arms : new double[0]) {
      groups.put(
          treatment.source() + " = " + treatment.label(arm),
          Rows.among(firstRows, row -> treated[row] == arm));
    }
    TableBuilder table = new TableBuilder(BASELINE_COLUMNS.toArray(String[]::new));
    for (String name : panel.names().stream().filter(read::contains).toList()) {
      Optional.of(panel.compile(Expression.column(name, "")))
          .filter(
              column ->
                  Collections.disjoint(column.columns(), cohort.timeColumns())
                      && Collections.disjoint(column.columns(), cohort.outcomeColumns()))
          .ifPresent(
              column ->
                  groups.forEach(
                      (group, rows) ->
                          describe(
                              column,
                              panel
                                  .table()
                                  .column(name)
                                  .map(Column::labels)
                                  .orElse(Collections.emptySortedMap()),
                              Rows.select(panel.values(column), firstRows),
                              Rows.select(panel.values(column), rows),
                              group,
                              table)));
    }
    return table.build();
  }

  private static void describe(
      Quantity column,
      Map<Double, String> labels,
      double[] everyone,
      double[] values,
      String group,
      TableBuilder table) {
    double[] known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    Supplier<TableBuilder> row =
        () ->
            table
                .row()
                .put("variable", column.source().toString())
                .put("group", group)
                .put("subjects", values.length)
                .put("missing", values.length - known.length);
    double[] levels = Distinct.of(everyone);
    boolean few =
        (levels.length <= MOST_GROUPS
                && Arrays.stream(levels).allMatch(level -> level == Math.rint(level)))
            || (levels.length <= MOST_LEVELS
                && Arrays.stream(levels).allMatch(labels::containsKey));
    if (column.levels().isEmpty() && !few) {
      Percentiles percentiles = Percentiles.of(known);
      double mean = Arrays.stream(known).average().orElse(Double.NaN);
      row.get()
          .put("mean", mean)
          .put(
              "sd",
              Math.sqrt(
                  Arrays.stream(known).map(x -> (x - mean) * (x - mean)).sum()
                      / (known.length - 1)))
          .put("median", percentiles.at(50))
          .put("p25", percentiles.at(25))
          .put("p75", percentiles.at(75));
    } else if (levels.length > MOST_LEVELS) {
      row.get()
          .put("level", "any of " + levels.length)
          .put("count", known.length)
          .put("percent", 100);
    } else {
      for (double level :
          column.levels().isEmpty() && Range.of(everyone).isBinary() ? new double[] {1} : levels) {
        double count = Arrays.stream(known).filter(value -> value == level).count();
        row.get()
            .put("level", column.label(level))
            .put("label", labels.getOrDefault(level, ""))
            .put("count", count)
            .put("percent", 100 * count / known.length);
      }
    }
  }
}
