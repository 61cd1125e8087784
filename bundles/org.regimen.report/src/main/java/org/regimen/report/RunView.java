package org.regimen.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.page.ReportBlock;
import org.regimen.report.section.AnalysisSection;
import org.regimen.report.section.ClosingSections;
import org.regimen.report.section.CohortSections;
import org.regimen.report.section.ComparisonSection;
import org.regimen.report.section.RunDifferences;
import org.regimen.report.store.RunRecord;
import org.regimen.report.store.SavedRun;

/**
 * A saved run as tabs of blocks, for the workbench to show. Everything is read from the run's
 * folder, and nothing is estimated.
 */
public record RunView(RunIdentity identity, List<Tab> tabs) {
  private static final int MOST_ROWS = 5000;

  /** A tab of the results. It shows one of its parts at a time. */
  public record Tab(String title, List<Part> parts) {}

  /** The blocks about one analysis or, if the name is empty, about the whole study. */
  public record Part(String name, List<ReportBlock> blocks) {}

  /** Reads a run. */
  public static RunView of(Path folder) throws IOException {
    SavedRun run = saved(folder);
    List<String> changed = run.changedFiles();
    Function<PageBuilder, Stream<AnalysisSection>> sections =
        page -> run.analyses().stream().map(analysis -> new AnalysisSection(run, analysis, page));
    return new RunView(
        RunIdentity.of(folder, run.record()),
        List.of(
            studyTab(
                "Estimates",
                page -> {
                  HtmlReport.answer(run, changed, page);
                  sections
                      .apply(page)
                      .forEach(
                          section -> {
                            page.section(
                                section.analysis() + ": " + run.method(section.analysis()));
                            section.estimates();
                          });
                }),
            perAnalysisTab("Curves", run, AnalysisSection::curves),
            studyTab(
                "Comparison",
                page -> {
                  new ComparisonSection(run, page).verdict();
                  new ComparisonSection(run, page).write();
                }),
            perAnalysisTab("Diagnostics", run, AnalysisSection::diagnostics),
            studyTab("Findings", page -> findings(run, page)),
            studyTab("Cohort", page -> new CohortSections(run, page).write()),
            studyTab("Methods", page -> new ClosingSections(run, page).write())));
  }

  /** Two runs side by side: what changed between them, and their estimates. */
  public static List<ReportBlock> compare(Path first, Path second) throws IOException {
    PageBuilder page = new PageBuilder(MOST_ROWS);
    new RunDifferences(saved(first), saved(second), page).write();
    return page.blocks();
  }

  private static SavedRun saved(Path folder) throws IOException {
    return new SavedRun(folder, RunRecord.require(folder));
  }

  private static void findings(SavedRun run, PageBuilder page) {
    for (String analysis :
        run.savedTable("findings").texts("analysis").stream().distinct().toList()) {
      page.section(analysis.isEmpty() ? "The study and its data" : "Analysis: " + analysis);
      AnalysisSection.findings(run, analysis, page);
    }
  }

  private static Tab studyTab(String title, Consumer<PageBuilder> contents) {
    return new Tab(title, part("", contents).toList());
  }

  private static Tab perAnalysisTab(
      String title, SavedRun run, Consumer<AnalysisSection> contents) {
    return new Tab(
        title,
        run.analyses().stream()
            .flatMap(
                analysis ->
                    part(
                        analysis,
                        page -> contents.accept(new AnalysisSection(run, analysis, page))))
            .toList());
  }

  private static Stream<Part> part(String name, Consumer<PageBuilder> contents) {
    PageBuilder page = new PageBuilder(MOST_ROWS);
    contents.accept(page);
    return page.blocks().isEmpty() ? Stream.empty() : Stream.of(new Part(name, page.blocks()));
  }
}
