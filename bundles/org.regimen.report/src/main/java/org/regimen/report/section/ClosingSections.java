package org.regimen.report.section;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.regimen.data.Numbers;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.RunRecord;
import org.regimen.report.store.SavedRun;
import org.regimen.report.store.SavedTable;

/**
 * The report's last sections: E-values, a methods paragraph for a manuscript, and the record of the
 * run.
 */
public record ClosingSections(SavedRun run, PageBuilder page) {

  public void write() {
    if (!run.sheet("e-values").lines().isEmpty()) {
      page.section("Unmeasured confounding");
      page.paragraph(
          "An E-value is the least risk ratio by which an unmeasured confounder would have to be tied to both treatment and outcome to explain an estimate away,"
              + " or to move the nearer limit of its interval to 1 (VanderWeele and Ding, Ann Intern Med 2017;167:268-274). It was derived for a treatment given once,"
              + " so for a sustained strategy it is a rough guide. A hazard ratio is first converted to a risk ratio if 15% or more have the outcome.");
      page.table("E-values", run.sheet("e-values"));
    }
    methods();
    record();
  }

  private void methods() {
    page.section("Methods, for a manuscript");
    List<String> citations =
        run.sheet("protocol").where("item", "citation").texts("text").stream().distinct().toList();
    SavedTable.Line eligible =
        run.sheet("stages").where("stage", "eligible").lines().stream()
            .findFirst()
            .orElse(new SavedTable.Line(List.of(), List.of()));
    StringBuilder text = new StringBuilder("We studied " + eligible.text("subjects") + " subjects");
    run.sheet("stages").where("stage", "in the cohort sampled from").texts("subjects").stream()
        .findFirst()
        .ifPresent(size -> text.append(" sampled from a cohort of ").append(size));
    text.append(
            eligible.text("events").isEmpty()
                ? ""
                : ", of whom "
                    + eligible.text("events")
                    + " had the outcome ("
                    + run.outcome()
                    + ")")
        .append('.');
    List<String> strategies =
        run.protocol("", "strategy").lines().stream()
            .map(line -> "\u201C" + line.text("name") + "\u201D")
            .toList();
    text.append(
        strategies.size() < 2
            ? ""
            : " We compared the strategies " + String.join(", ", strategies) + ".");
    for (String analysis : run.analyses()) {
      int citation =
          1 + citations.indexOf(String.join("", run.protocol(analysis, "citation").texts("text")));
      text.append(" In the analysis \u201C")
          .append(analysis)
          .append("\u201D we used ")
          .append(run.method(analysis))
          .append(" [")
          .append(citation)
          .append(']');
      text.append(models(analysis)).append('.').append(intervals(analysis));
    }
    page.paragraph(
        text.append(" All analyses used Regimen ")
            .append(run.record().text("regimen"))
            .append('.')
            .toString());
    page.list("ol", citations);
  }

  private String models(String analysis) {
    List<String> models =
        run.sheet("models").where("analysis", analysis).lines().stream()
            .map(
                line ->
                    line.text("model").replaceAll("-(numerator|denominator)", " weights' $1")
                        + " ("
                        + line.text("family").replace("cox", "Cox")
                        + ")")
            .toList();
    return models.isEmpty() ? "" : ", with models for " + String.join(", ", models);
  }

  private String intervals(String analysis) {
    String level =
        Numbers.round(100 * Numbers.parse(run.analysisField(analysis, "confidence")), 6) + "%";
    String failed = run.analysisField(analysis, "failed_replicates");
    List<String> sources =
        run.estimates(analysis).stream()
            .map(row -> row.interval().method())
            .filter(method -> !method.isEmpty())
            .distinct()
            .map(
                method ->
                    method.startsWith("bootstrap")
                        ? run.analysisField(analysis, "replicates")
                            + " bootstrap resamples of subjects ("
                            + run.analysisField(analysis, "method")
                            + " method"
                            + (failed.equals("0") ? "" : "; " + failed + " failed")
                            + ")"
                        : method.endsWith("test")
                            ? "inverting the " + method.replace("-test", " test")
                            : "the " + method + " variance")
            .toList();
    return sources.isEmpty()
        ? ""
        : " Its " + level + " intervals came from " + String.join(" and from ", sources) + ".";
  }

  private void record() {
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
