package org.regimen.report.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Estimate;
import org.regimen.api.Finding;
import org.regimen.api.Key;
import org.regimen.api.Option;
import org.regimen.api.Plot;
import org.regimen.data.Column;
import org.regimen.data.Table;
import org.regimen.engine.RunResults;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.engine.plan.AnalysisFinding;

/** Writes a run's CSV files. */
public final class ResultTables {
  /** The files that every run writes. */
  public static final List<String> STANDARD_FILES =
      List.of(
          "estimates.csv",
          "curves.csv",
          "coefficients.csv",
          "findings.csv",
          "replicates.csv",
          "protocol.csv",
          "stages.csv",
          "baseline.csv",
          "risk-sets.csv",
          "meanings.csv",
          "comparisons.csv",
          "verdicts.csv",
          "e-values.csv",
          "plots.csv");

  private static final List<String> KEY =
      List.of("estimand", "strategy", "reference", "time", "term");
  private static final List<String> NUMBERS =
      List.of(
          "estimate",
          "se",
          "lower",
          "upper",
          "mc_se",
          "interval",
          "boot_se",
          "boot_lower",
          "boot_upper",
          "boot_replicates");

  private final RunResults results;
  private final Path folder;

  public ResultTables(RunResults results, Path folder) {
    this.results = results;
    this.folder = folder;
  }

  public void write() throws IOException {
    rows("estimates.csv", AnalysisResults::estimates);
    rows("curves.csv", AnalysisResults::curves);
    replicates();
    findings();
    plots();
    for (Map.Entry<String, Table> table : results.tables().entrySet()) {
      studyTable(table.getKey(), table.getValue());
    }
    table("coefficients", List.of("model", "term", "estimate", "se"));
    for (String name :
        results.analyses().stream()
            .flatMap(a -> a.tables().keySet().stream())
            .distinct()
            .toList()) {
      if (!name.equals("coefficients")) {
        table(name, List.of());
      }
    }
  }

  /**
   * Returns the file name, without its extension, of an estimator's table. A name that Regimen uses
   * itself gets a prefix, since a plug-in may be older than Regimen's use of that name.
   */
  private static String fileStem(String table) {
    return STANDARD_FILES.contains(table + ".csv") && !table.equals("coefficients")
        ? "estimator-" + table
        : table;
  }

  private CsvOutput open(String file, List<List<String>> columns) throws IOException {
    return new CsvOutput(
        folder.resolve(file),
        Stream.concat(Stream.of("analysis"), columns.stream().flatMap(List::stream)).toList());
  }

  private static CsvOutput key(CsvOutput csv, EstimateRow row) {
    Key key = row.key();
    return csv.text(key.estimand().name())
        .text(key.strategy())
        .text(key.reference())
        .number(row.time())
        .text(key.term());
  }

  private void rows(String file, Function<AnalysisResults, List<EstimateRow>> rows)
      throws IOException {
    try (CsvOutput csv = open(file, List.of(KEY, NUMBERS))) {
      for (AnalysisResults analysis : results.analyses()) {
        for (EstimateRow row : rows.apply(analysis)) {
          Estimate.Interval interval = row.interval();
          Estimate.Interval bootstrap = row.bootstrap();
          key(csv.text(analysis.summary().name()), row)
              .number(row.estimate())
              .number(interval.se())
              .number(interval.lower())
              .number(interval.upper())
              .number(row.monteCarloError())
              .text(interval.method())
              .number(bootstrap.se())
              .number(bootstrap.lower())
              .number(bootstrap.upper())
              .number(analysis.replicates().isEmpty() ? Double.NaN : row.replicates())
              .endRow();
        }
      }
    }
  }

  private void replicates() throws IOException {
    try (CsvOutput csv =
        open(
            "replicates.csv", List.of(List.of("replicate"), KEY, List.of("estimate", "failure")))) {
      for (AnalysisResults analysis : results.analyses()) {
        for (int r = 0; r < analysis.replicates().size(); r++) {
          AnalysisResults.ReplicateValues replicate = analysis.replicates().get(r);
          for (int i = 0; i < replicate.values().length; i++) {
            key(csv.text(analysis.summary().name()).number(r + 1), analysis.estimates().get(i))
                .number(replicate.values()[i])
                .text("")
                .endRow();
          }
          if (!replicate.failure().isEmpty()) {
            csv.text(analysis.summary().name()).number(r + 1);
            KEY.forEach(column -> csv.text(""));
            csv.text("").text(replicate.failure()).endRow();
          }
        }
      }
    }
  }

  private void findings() throws IOException {
    try (CsvOutput csv =
        open("findings.csv", List.of(List.of("severity", "where", "what", "remedy")))) {
      for (AnalysisFinding found : results.findings()) {
        Finding finding = found.finding();
        csv.text(found.analysis())
            .text(Option.spell(finding.severity()))
            .text(finding.where())
            .text(finding.what())
            .text(finding.remedy())
            .endRow();
      }
    }
  }

  private void plots() throws IOException {
    try (CsvOutput csv =
        open(
            "plots.csv",
            List.of(
                List.of(
                    "title", "table", "x", "x_label", "y_label", "y", "band", "series",
                    "panels")))) {
      for (AnalysisResults analysis : results.analyses()) {
        for (Plot plot : analysis.plots()) {
          Stream.of(
                  analysis.summary().name(),
                  plot.title(),
                  fileStem(plot.table()),
                  plot.x(),
                  plot.xLabel(),
                  plot.yLabel())
              .forEach(csv::text);
          Stream.of(plot.y(), plot.band(), plot.series(), plot.panels())
              .forEach(columns -> csv.text(String.join("|", columns)));
          csv.endRow();
        }
      }
    }
  }

  /** Writes a table about the whole study. */
  private void studyTable(String name, Table table) throws IOException {
    List<Column> columns = table.columns();
    try (CsvOutput csv =
        new CsvOutput(folder.resolve(name + ".csv"), columns.stream().map(Column::name).toList())) {
      IntStream.range(0, table.rowCount())
          .forEach(
              row -> {
                columns.forEach(column -> csv.text(column.text(row)));
                csv.endRow();
              });
    }
  }

  /**
   * Writes the analyses' tables of one name into one file. It has the columns in {@code least}, and
   * then every other column that any of them has.
   */
  private void table(String name, List<String> least) throws IOException {
    Map<String, Table> tables = new LinkedHashMap<>();
    for (AnalysisResults analysis : results.analyses()) {
      Optional.ofNullable(analysis.tables().get(name))
          .ifPresent(table -> tables.put(analysis.summary().name(), table));
    }
    List<String> names =
        Stream.concat(
                least.stream(),
                tables.values().stream()
                    .flatMap(table -> table.columns().stream())
                    .map(Column::name))
            .distinct()
            .toList();
    try (CsvOutput csv = open(fileStem(name) + ".csv", List.of(names))) {
      tables.forEach(
          (analysis, table) -> {
            List<Optional<Column>> columns = names.stream().map(table::column).toList();
            IntStream.range(0, table.rowCount())
                .forEach(
                    row -> {
                      csv.text(analysis);
                      columns.forEach(
                          column -> csv.text(column.map(found -> found.text(row)).orElse("")));
                      csv.endRow();
                    });
          });
    }
  }
}
