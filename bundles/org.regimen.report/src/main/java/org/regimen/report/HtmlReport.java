package org.regimen.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes the report of saved results: one page that needs no network, and its figures as files. */
final class HtmlReport {
  static final String FILE = "report.html";
  private static final int MOST_ROWS = 150;

  private HtmlReport() {}

  static void write(SavedRun run, Path folder) throws IOException {
    Page page = new Page(MOST_ROWS);
    page.section("The answer");
    answer(run, run.changedFiles(), page);
    new ComparisonSection(run, page).write();
    new CohortSections(run, page).write();
    run.analyses().forEach(analysis -> new AnalysisSection(run, analysis, page).write());
    new ClosingSections(run, page).write();
    Html html = new Html(folder.resolve("figures"));
    for (Block block : page.blocks()) {
      html.add(block);
    }
    String title = run.record().text("title");
    Files.writeString(folder.resolve(FILE), html.page(title.isEmpty() ? "Regimen report" : title));
  }

  /** The answer and whether the methods agree on it, after a warning of any changed files. */
  static void answer(SavedRun run, List<String> changed, Page page) {
    if (!changed.isEmpty()) {
      page.paragraph(
          "warning",
          "These files are missing, or are not as the run wrote them, so do not rely on this report: "
              + String.join(", ", changed)
              + ".");
    }
    new Answer(run, page).write();
    new ComparisonSection(run, page).verdict();
  }
}
