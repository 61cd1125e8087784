package org.regimen.report.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regimen.api.Key;
import org.regimen.data.Numbers;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.RunRecord;
import org.regimen.report.store.SavedRun;

/** Compares two saved runs: their data, study files, settings and estimates. */
public record RunDifferences(SavedRun first, SavedRun second, PageBuilder page) {
  private record Quantity(String analysis, Key key, double time) {}

  public void write() throws IOException {
    page.section("What changed from run A to run B");
    for (SavedRun run : List.of(first, second)) {
      if (!run.changedFiles().isEmpty()) {
        page.paragraph(
            "warning",
            "In run "
                + (run.equals(first) ? "A" : "B")
                + ", these files are not as the run wrote them: "
                + String.join(", ", run.changedFiles())
                + ".");
      }
    }
    Function<SavedRun, List<String>> data =
        run -> run.record().data().stream().map(file -> file.getOrDefault("sha256", "")).toList();
    boolean same = data.apply(first).equals(data.apply(second));
    page.paragraph(same ? "" : "warning", same ? "The data are the same." : "The data differ.");
    study();
    settings();
    page.section("Estimates");
    Map<Quantity, EstimateRow> a = estimates(first);
    Map<Quantity, EstimateRow> b = estimates(second);
    page.table(
        "Estimates of both runs",
        "estimates.csv",
        List.of("Analysis", "Estimand", "Of", "Run A", "Run B", "B minus A"),
        Stream.concat(a.keySet().stream(), b.keySet().stream())
            .distinct()
            .map(
                quantity ->
                    cells(
                        quantity,
                        Optional.ofNullable(a.get(quantity)),
                        Optional.ofNullable(b.get(quantity))))
            .toList());
    page.paragraph(
        "aside",
        "Rows are matched by the names of their analysis and strategy, whose definitions may have changed. A difference between runs has no interval.");
  }

  private void study() {
    List<String> a = first.record().text("study").lines().toList();
    List<String> b = second.record().text("study").lines().toList();
    if (a.equals(b)) {
      page.paragraph("The study file is the same.");
      return;
    }
    page.table(
        "Lines of the study file that differ",
        RunRecord.FILE,
        List.of("Only in", "Line", "Text"),
        LineDifferences.of(a, b).stream()
            .map(
                line ->
                    List.of(
                        line.inFirst() ? "Run A" : "Run B",
                        Integer.toString(line.number()),
                        line.text()))
            .toList());
  }

  /**
   * Adds a table of the settings and counts that differ, which they can even if the study file is
   * the same.
   */
  private void settings() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Regimen's version", first.record().text("regimen"), second.record().text("regimen")));
    for (String analysis : first.analyses().stream().filter(second.analyses()::contains).toList()) {
      Stream.of("subjects", "events", "seed", "replicates", "confidence")
          .forEach(
              key ->
                  rows.add(
                      List.of(
                          DisplayFormat.heading(key) + " of " + analysis,
                          first.analysisField(analysis, key),
                          second.analysisField(analysis, key))));
    }
    rows.removeIf(row -> row.get(1).equals(row.get(2)));
    page.table("Other differences", RunRecord.FILE, List.of("Item", "Run A", "Run B"), rows);
  }

  private static Map<Quantity, EstimateRow> estimates(SavedRun run) {
    Map<Quantity, EstimateRow> rows = new LinkedHashMap<>();
    run.analyses()
        .forEach(
            analysis ->
                run.estimates(analysis)
                    .forEach(row -> rows.put(new Quantity(analysis, row.key(), row.time()), row)));
    return rows;
  }

  private List<String> cells(Quantity quantity, Optional<EstimateRow> a, Optional<EstimateRow> b) {
    double gap =
        b.map(EstimateRow::estimate).orElse(Double.NaN)
            - a.map(EstimateRow::estimate).orElse(Double.NaN);
    return List.of(
        quantity.analysis(),
        DisplayFormat.heading(quantity.key().estimand().name()),
        first.describe(quantity.key(), quantity.time()),
        a.map(DisplayFormat::of).orElse(""),
        b.map(DisplayFormat::of).orElse(""),
        Numbers.round(gap, 3));
  }
}
