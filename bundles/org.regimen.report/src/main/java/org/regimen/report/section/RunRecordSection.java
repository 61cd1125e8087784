package org.regimen.report.section;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.RunRecord;
import org.regimen.report.store.SavedRun;

/** The report's record of the run: versions, data files, analyses and the study's text. */
record RunRecordSection(SavedRun run, PageBuilder page) {
  void write() {
    RunRecord record = run.record();
    page.section("The record of the run");
    List<List<String>> rows = new ArrayList<>();
    Stream.of("regimen", "java", "started", "results_format")
        .forEach(key -> rows.add(List.of(DisplayFormat.heading(key), record.text(key))));
    record
        .data()
        .forEach(
            file ->
                rows.add(
                    List.of(
                        "SHA-256 of " + file.getOrDefault("file", "").replaceAll(".*[/\\\\]", ""),
                        file.getOrDefault("sha256", ""))));
    page.table("Versions and data", RunRecord.FILE, List.of("Item", "Value"), rows);
    List<String> keys =
        List.of(
            "name",
            "estimator",
            "subjects",
            "events",
            "seed",
            "replicates",
            "failed_replicates",
            "method",
            "confidence");
    page.table(
        "Analyses",
        RunRecord.FILE,
        keys.stream().map(DisplayFormat::heading).toList(),
        run.analyses().stream()
            .map(analysis -> keys.stream().map(key -> run.analysisField(analysis, key)).toList())
            .toList());
    page.table(
        "Bundles",
        RunRecord.FILE,
        List.of("Bundle", "Version"),
        record.bundles().entrySet().stream().map(b -> List.of(b.getKey(), b.getValue())).toList());
    page.heading("The study file");
    page.verbatim(record.text("study"));
  }
}
