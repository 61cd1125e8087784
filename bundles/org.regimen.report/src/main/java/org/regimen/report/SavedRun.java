package org.regimen.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Key;
import org.regimen.data.Numbers;
import org.regimen.engine.Checksum;
import org.regimen.engine.Row;
import org.regimen.report.figure.AtRisk;

/** A run's results as its folder holds them. The report is made from this alone. */
final class SavedRun {
  /** The tables about the study as a whole, or that have a place of their own in the report. */
  private static final Set<String> PLACED =
      ResultTables.ALWAYS.stream()
          .filter(file -> !file.equals("coefficients.csv"))
          .collect(Collectors.toUnmodifiableSet());

  /** The rows read of each analysis in an estimator's own table. */
  static final int MOST_ROWS = 20_000;

  private final Path folder;
  private final RunRecord record;
  private final Map<String, Sheet> sheets = new HashMap<>();
  private final Map<String, List<Row>> rows = new HashMap<>();

  SavedRun(Path folder, RunRecord record) {
    this.folder = folder;
    this.record = record;
  }

  RunRecord record() {
    return record;
  }

  List<String> analyses() {
    return record.analyses().stream().map(analysis -> analysis.getOrDefault("name", "")).toList();
  }

  /** One of the record's facts about an analysis. */
  String fact(String analysis, String key) {
    return record.analyses().get(analyses().indexOf(analysis)).getOrDefault(key, "");
  }

  Sheet sheet(String name) {
    return sheets.computeIfAbsent(
        name + ".csv",
        file -> Sheet.read(folder, file, PLACED.contains(file) ? Integer.MAX_VALUE : MOST_ROWS));
  }

  /** The tables that estimators wrote. */
  List<Sheet> otherSheets() {
    return record.files().keySet().stream()
        .filter(file -> file.matches("[a-z0-9-]+\\.csv") && !PLACED.contains(file))
        .map(file -> sheet(file.replace(".csv", "")))
        .toList();
  }

  List<Row> estimates(String analysis) {
    return rows("estimates", analysis);
  }

  List<Row> curves(String analysis) {
    return rows("curves", analysis);
  }

  /** The numbers at risk; none in results that were saved without them. */
  AtRisk atRisk(String analysis) {
    List<Sheet.Line> lines = sheet("risk-sets").where("analysis", analysis).lines();
    return new AtRisk(
        lines.stream().mapToDouble(line -> line.number("time")).toArray(),
        lines.stream().mapToDouble(line -> line.number("at_risk")).toArray());
  }

  private List<Row> rows(String table, String analysis) {
    return rows.computeIfAbsent(
        table + "/" + analysis,
        unused ->
            sheet(table).where("analysis", analysis).lines().stream()
                .map(Sheet.Line::row)
                .toList());
  }

  /** The protocol's entries of one kind: for an analysis, or with the empty name for the study. */
  Sheet protocol(String analysis, String item) {
    return sheet("protocol").where("analysis", analysis).where("item", item);
  }

  /** What an analysis's estimands are qualified by; empty for the whole cohort as it is. */
  String target(String analysis) {
    return String.join("", protocol(analysis, "target").texts("text"));
  }

  String method(String analysis) {
    return String.join("", protocol(analysis, "method").texts("name"));
  }

  String outcome() {
    return String.join("", protocol("", "outcome").texts("name"));
  }

  String timeTitle() {
    return unit().isEmpty() ? "Time" : "Time (" + unit() + ")";
  }

  /** A time in words, such as "5 years". */
  String time(double time) {
    return unit().isEmpty() ? "time " + Numbers.format(time) : Numbers.format(time) + " " + unit();
  }

  private String unit() {
    return String.join("", protocol("", "follow-up").texts("name"));
  }

  /** Whether a row is about treatment: a strategy's, or a term's that names a treatment. */
  boolean concernsTreatment(Key key) {
    return !key.strategy().isEmpty()
        || protocol("", "treatment").texts("name").stream()
            .anyMatch(
                name ->
                    Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "(?![\\w.])")
                        .matcher(key.term())
                        .find());
  }

  /** Which quantity a row is, apart from its estimand. */
  String describe(Key key, double time) {
    String strategies =
        key.strategy() + (key.reference().isEmpty() ? "" : " against " + key.reference());
    return Stream.of(strategies, key.term(), Double.isNaN(time) ? "" : "at " + time(time))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** The saved tables whose contents are not what the run wrote. */
  List<String> changedFiles() throws IOException {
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
