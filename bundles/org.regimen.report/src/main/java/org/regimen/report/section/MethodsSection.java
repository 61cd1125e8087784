package org.regimen.report.section;

import java.util.List;
import org.regimen.data.Numbers;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.SavedRun;
import org.regimen.report.store.SavedTable;

/** The report's methods paragraph for a manuscript, with its citations. */
record MethodsSection(SavedRun run, PageBuilder page) {
  void write() {
    page.section("Methods, for a manuscript");
    List<String> citations =
        run.savedTable("protocol").where("item", "citation").texts("text").stream()
            .distinct()
            .toList();
    SavedTable.Line eligible =
        run.savedTable("stages").where("stage", "eligible").lines().stream()
            .findFirst()
            .orElse(new SavedTable.Line(List.of(), List.of()));
    StringBuilder text = new StringBuilder("We studied " + eligible.text("subjects") + " subjects");
    run.savedTable("stages").where("stage", "in the cohort sampled from").texts("subjects").stream()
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
        run.savedTable("models").where("analysis", analysis).lines().stream()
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
}
