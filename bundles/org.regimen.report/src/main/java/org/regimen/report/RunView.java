package org.regimen.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A saved run as tabs of blocks, for the workbench to show. Everything is read from the run's
 * folder, and nothing is estimated.
 */
public record RunView(RunIdentity identity, List<Tab> tabs) {
  private static final int MOST_ROWS = 5000;

  /** A tab of the results. It shows one of its parts at a time. */
  public record Tab(String title, List<Part> parts) {}

  /** The blocks about one analysis or, if the name is empty, about the whole study. */
  public record Part(String name, List<Block> blocks) {}

  /** Reads a run. */
  public static RunView of(Path folder) throws IOException {
    SavedRun run = saved(folder);
    List<String> changed = run.changedFiles();
    Function<Page, Stream<AnalysisSection>> sections =
        page -> run.analyses().stream().map(analysis -> new AnalysisSection(run, analysis, page));
    return new RunView(
        RunIdentity.of(folder, run.record()),
        List.of(
            whole(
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
            each("Curves", run, AnalysisSection::curves),
            whole(
                "Comparison",
                page -> {
                  new ComparisonSection(run, page).verdict();
                  new ComparisonSection(run, page).write();
                }),
            each("Diagnostics", run, AnalysisSection::diagnostics),
            whole("Findings", page -> findings(run, page)),
            whole("Cohort", page -> new CohortSections(run, page).write()),
            whole("Methods", page -> new ClosingSections(run, page).write())));
  }

  /** Two runs side by side: what changed between them, and their estimates. */
  public static List<Block> compare(Path first, Path second) throws IOException {
    Page page = new Page(MOST_ROWS);
    new RunDifferences(saved(first), saved(second), page).write();
    return page.blocks();
  }

  private static SavedRun saved(Path folder) throws IOException {
    return new SavedRun(folder, RunRecord.require(folder));
  }

  private static void findings(SavedRun run, Page page) {
    for (String analysis : run.sheet("findings").texts("analysis").stream().distinct().toList()) {
      page.section(analysis.isEmpty() ? "The study and its data" : "Analysis: " + analysis);
      AnalysisSection.findings(run, analysis, page);
    }
  }

  private static Tab whole(String title, Consumer<Page> contents) {
    return new Tab(title, part("", contents).toList());
  }

  private static Tab each(String title, SavedRun run, Consumer<AnalysisSection> contents) {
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

  private static Stream<Part> part(String name, Consumer<Page> contents) {
    Page page = new Page(MOST_ROWS);
    contents.accept(page);
    return page.blocks().isEmpty() ? Stream.empty() : Stream.of(new Part(name, page.blocks()));
  }
}
