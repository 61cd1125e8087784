package org.regimen.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.regimen.report.page.HtmlRenderer;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.page.ReportBlock;
import org.regimen.report.section.AnalysisSection;
import org.regimen.report.section.AnswerFigure;
import org.regimen.report.section.AnswerSection;
import org.regimen.report.section.ClosingSections;
import org.regimen.report.section.CohortSections;
import org.regimen.report.section.ComparisonSection;
import org.regimen.report.store.SavedRun;

/** Writes the report of saved results: one page that needs no network, and its figures as files. */
final class HtmlReport {
  static final String FILE = "report.html";
  private static final int MOST_ROWS = 150;

  private HtmlReport() {}

  static void write(SavedRun run, Path folder) throws IOException {
    PageBuilder page = new PageBuilder(MOST_ROWS);
    page.section("The answer");
    answer(run, run.changedFiles(), page);
    Optional<ReportBlock.Figure> leading = AnswerFigure.of(run);
    leading.ifPresent(figure -> page.figure(figure.name(), figure.caption(), figure.chart()));
    PageBuilder rest = new PageBuilder(MOST_ROWS);
    new ComparisonSection(run, rest).write();
    new CohortSections(run, rest).write();
    run.analyses().forEach(analysis -> new AnalysisSection(run, analysis, rest).write());
    new ClosingSections(run, rest).write();
    List<ReportBlock> later = new ArrayList<>(rest.blocks());
    // The answer's figure is not drawn again in the section that it comes from.
    later.stream()
        .filter(block -> leading.filter(figure -> repeats(block, figure)).isPresent())
        .findFirst()
        .ifPresent(later::remove);
    HtmlRenderer html = new HtmlRenderer(folder.resolve("figures"));
    for (ReportBlock block : Stream.concat(page.blocks().stream(), later.stream()).toList()) {
      html.add(block);
    }
    String title = run.record().text("title");
    Files.writeString(folder.resolve(FILE), html.page(title.isEmpty() ? "Regimen report" : title));
  }

  private static boolean repeats(ReportBlock block, ReportBlock.Figure figure) {
    return block instanceof ReportBlock.Figure other
        && (other.name().equals(figure.name()) || other.chart().equals(figure.chart()));
  }

  /**
   * Adds a warning about any changed result files, the answer's table, and the verdict on whether
   * the analyses agree.
   */
  static void answer(SavedRun run, List<String> changed, PageBuilder page) {
    if (!changed.isEmpty()) {
      page.paragraph(
          "warning",
          "These files are missing, or are not as the run wrote them, so do not rely on this report: "
              + String.join(", ", changed)
              + ".");
    }
    new AnswerSection(run, page).write();
    new ComparisonSection(run, page).verdict();
  }
}
