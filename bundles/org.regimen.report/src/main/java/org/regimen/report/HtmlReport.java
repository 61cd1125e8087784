package org.regimen.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the report of saved results: one page that needs no network, and its figures as files. */
final class HtmlReport {
  static final String FILE = "report.html";
  private static final int MOST_ROWS = 150;

  private HtmlReport() {}

  static void write(SavedRun run, Path folder) throws IOException {
    Page page = new Page(MOST_ROWS);
    page.section("The answer");
    answer(run, run.changedFiles(), page);
    Optional<Block.Figure> leading = AnswerFigure.of(run);
    leading.ifPresent(figure -> page.figure(figure.name(), figure.caption(), figure.chart()));
    Page rest = new Page(MOST_ROWS);
    new ComparisonSection(run, rest).write();
    new CohortSections(run, rest).write();
    run.analyses().forEach(analysis -> new AnalysisSection(run, analysis, rest).write());
    new ClosingSections(run, rest).write();
    List<Block> later = new ArrayList<>(rest.blocks());
    // The answer's figure is not drawn again in the section that it comes from.
    later.stream()
        .filter(block -> leading.filter(figure -> repeats(block, figure)).isPresent())
        .findFirst()
        .ifPresent(later::remove);
    Html html = new Html(folder.resolve("figures"));
    for (Block block : Stream.concat(page.blocks().stream(), later.stream()).toList()) {
      html.add(block);
    }
    String title = run.record().text("title");
    Files.writeString(folder.resolve(FILE), html.page(title.isEmpty() ? "Regimen report" : title));
  }

  private static boolean repeats(Block block, Block.Figure figure) {
    return block instanceof Block.Figure other
        && (other.name().equals(figure.name()) || other.chart().equals(figure.chart()));
  }

  /**
   * Adds a warning about any changed result files, the answer's table, and the verdict on whether
   * the analyses agree.
   */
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
