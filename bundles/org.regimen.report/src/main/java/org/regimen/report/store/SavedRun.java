package org.regimen.report.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Key;
import org.regimen.data.Numbers;
import org.regimen.data.file.Checksum;
import org.regimen.engine.comparison.DefinedEstimate;
import org.regimen.engine.comparison.PairVerdict;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.report.figure.NumbersAtRisk;

/** Reads a run's results from its folder. The report is made from these files alone. */
public final class SavedRun {
  /** The tables about the study as a whole, or that have a place of their own in the report. */
  private static final Set<String> REPORTED_FILES =
      Stream.concat(ResultTables.STANDARD_FILES.stream(), Stream.of("strategy-risk-sets.csv"))
          .filter(file -> !file.equals("coefficients.csv"))
          .collect(Collectors.toUnmodifiableSet());

  /** The most rows that are read for each analysis from an estimator's own table. */
  public static final int MOST_ROWS = 20_000;

  private final Path folder;
  private final RunRecord record;
  private final Map<String, SavedTable> savedTables = new HashMap<>();
  private final Map<String, List<EstimateRow>> rows = new HashMap<>();

  private @Nullable SavedDefinitions definitions;

  public SavedRun(Path folder, RunRecord record) {
    this.folder = folder;
    this.record = record;
  }

  public RunRecord record() {
    return record;
  }

  public List<String> analyses() {
    return record.analyses().stream().map(analysis -> analysis.getOrDefault("name", "")).toList();
  }

  /** Returns a field of an analysis's entry in the run record, or "" if it has no such field. */
  public String analysisField(String analysis, String key) {
    return record.analyses().get(analyses().indexOf(analysis)).getOrDefault(key, "");
  }

  public SavedTable savedTable(String name) {
    return savedTables.computeIfAbsent(
        name + ".csv",
        file ->
            SavedTable.read(
                folder, file, REPORTED_FILES.contains(file) ? Integer.MAX_VALUE : MOST_ROWS));
  }

  /** The tables that estimators wrote. */
  public List<SavedTable> estimatorTables() {
    return record.files().keySet().stream()
        .filter(file -> file.matches("[a-z0-9-]+\\.csv") && !REPORTED_FILES.contains(file))
        .map(file -> savedTable(file.replace(".csv", "")))
        .toList();
  }

  public List<EstimateRow> estimates(String analysis) {
    return rows("estimates", analysis);
  }

  public List<EstimateRow> curves(String analysis) {
    return rows("curves", analysis);
  }

  /** Whether the run saved what its estimates mean, and its verdicts; version 0.1 did not. */
  public boolean hasMeanings() {
    return record.files().containsKey("meanings.csv")
        && savedTable("meanings").header().contains("qualifiers");
  }

  /** Pairs a row of an analysis's estimates or curves with its definition. */
  public DefinedEstimate define(String analysis, EstimateRow row) {
    if (definitions == null) {
      definitions = new SavedDefinitions(this);
    }
    return definitions.of(analysis, row);
  }

  /** Every analysis's outcomes and effects. */
  public List<DefinedEstimate> answers() {
    return analyses().stream()
        .flatMap(analysis -> estimates(analysis).stream().map(row -> define(analysis, row)))
        .filter(estimate -> estimate.definition().isAnswer())
        .toList();
  }

  public List<PairVerdict> verdicts() {
    return savedTable("verdicts").lines().stream()
        .filter(line -> hasMeanings())
        .map(
            line ->
                new PairVerdict(
                    line.text("analysis"),
                    line.text("other"),
                    line.choice("verdict", PairVerdict.Kind.NONE),
                    (int) line.number("quantities"),
                    line.number("p_value"),
                    line.number("study_p_value"),
                    line.number("size"),
                    line.text("reason"),
                    line.text("evidence")))
        .toList();
  }

  /**
   * The numbers at risk: each strategy's if the estimator gave them, or else the cohort's under an
   * empty name. There are none in results that were saved without them.
   */
  public List<NumbersAtRisk> atRisk(String analysis) {
    List<SavedTable.Line> own =
        savedTable("strategy-risk-sets").where("analysis", analysis).lines();
    List<SavedTable.Line> lines =
        own.isEmpty() ? savedTable("risk-sets").where("analysis", analysis).lines() : own;
    return lines.stream()
        .collect(
            Collectors.groupingBy(
                line -> line.text("strategy"), LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            group ->
                new NumbersAtRisk(
                    group.getKey(),
                    group.getValue().stream().mapToDouble(line -> line.number("time")).toArray(),
                    group.getValue().stream()
                        .mapToDouble(line -> line.number("at_risk"))
                        .toArray()))
        .toList();
  }

  private List<EstimateRow> rows(String table, String analysis) {
    return rows.computeIfAbsent(
        table + "/" + analysis,
        unused ->
            savedTable(table).where("analysis", analysis).lines().stream()
                .map(SavedTable.Line::row)
                .toList());
  }

  /** The protocol's entries of one kind: for an analysis, or with the empty name for the study. */
  public SavedTable protocol(String analysis, String item) {
    return savedTable("protocol").where("analysis", analysis).where("item", item);
  }

  /**
   * Returns the words that qualify an analysis's estimands, such as a target population. They are
   * empty if the estimands are those of the whole cohort.
   */
  public String target(String analysis) {
    return String.join("", protocol(analysis, "target").texts("text"));
  }

  public String method(String analysis) {
    return String.join("", protocol(analysis, "method").texts("name"));
  }

  public String outcome() {
    return String.join("", protocol("", "outcome").texts("name"));
  }

  public String timeTitle() {
    return unit().isEmpty() ? "Time" : "Time (" + unit() + ")";
  }

  /** A time in words, such as "5 years". */
  public String time(double time) {
    return unit().isEmpty() ? "time " + Numbers.format(time) : Numbers.format(time) + " " + unit();
  }

  private String unit() {
    return String.join("", protocol("", "follow-up").texts("name"));
  }

  /** Describes an estimate by its strategy or term, qualifiers and time, but not its estimand. */
  public String describe(DefinedEstimate estimate) {
    double time = estimate.time();
    return Stream.of(estimate.definition().subject(), Double.isNaN(time) ? "" : "at " + time(time))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Describes a row by its strategy, reference, term and time, but not its estimand. */
  public String describe(Key key, double time) {
    String strategies =
        key.strategy() + (key.reference().isEmpty() ? "" : " against " + key.reference());
    return Stream.of(strategies, key.term(), Double.isNaN(time) ? "" : "at " + time(time))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** The saved tables whose contents are not what the run wrote. */
  public List<String> changedFiles() throws IOException {
    List<String> changed = new ArrayList<>();
    for (Map.Entry<String, String> file : record.files().entrySet()) {
      Path path = folder.resolve(file.getKey());
      if (file.getKey().endsWith(".csv")
          && !(Files.isRegularFile(path) && Checksum.of(path).sha256().equals(file.getValue()))) {
        changed.add(file.getKey());
      }
    }
    return changed;
  }
}
