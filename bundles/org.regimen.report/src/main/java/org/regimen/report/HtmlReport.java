package org.regimen.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes the report of saved results: one page that needs no network, and its figures as files. */
final class HtmlReport {
  static final String FILE = "report.html";

  private HtmlReport() {}

  static void write(SavedRun run, Path folder) throws IOException {
    Page page = new Page(folder.resolve("figures"));
    ComparisonSection comparison = new ComparisonSection(run, page);
    page.section("The answer");
    List<String> changed = run.changedFiles();
    if (!changed.isEmpty()) {
      page.paragraph(
          "warning",
          "These files are missing, or are not as the run wrote them, so do not rely on this report: "
              + String.join(", ", changed)
              + ".");
    }
    new Answer(run, page).write();
    comparison.verdict();
    comparison.write();
    new CohortSections(run, page).write();
    run.analyses().forEach(analysis -> new AnalysisSection(run, analysis, page).write());
    new ClosingSections(run, page).write();
    String title = run.record().text("title");
    Files.writeString(folder.resolve(FILE), page.html(title.isEmpty() ? "Regimen report" : title));
  }
}
