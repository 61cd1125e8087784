package org.regimen.report.section;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.regimen.engine.comparison.DefinedEstimate;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.page.ReportBlock;
import org.regimen.report.store.SavedRun;

/** Chooses the figure that goes with the answer's table. */
public final class AnswerFigure {
  private AnswerFigure() {}

  /**
   * Returns the first of these that exists: the risk curves of several analyses together, the risk
   * curves of one analysis, or a forest plot of the table's estimates.
   */
  public static Optional<ReportBlock.Figure> of(SavedRun run) {
    return first(page -> new ComparisonFigures(run, page).curves())
        .or(
            () ->
                run.analyses().stream()
                    .flatMap(
                        name ->
                            first(page -> new AnalysisSection(run, name, page).risks()).stream())
                    .findFirst())
        .or(
            () ->
                first(
                    page ->
                        new ComparisonFigures(run, page).forestPlots("answer", tabulated(run))));
  }

  private static List<List<DefinedEstimate>> tabulated(SavedRun run) {
    Stream<DefinedEstimate> shown = new AnswerTable(run.answers(), run::time).estimates().stream();
    return List.copyOf(Groups.of(shown, DefinedEstimate::identity).values());
  }

  private static Optional<ReportBlock.Figure> first(Consumer<PageBuilder> draw) {
    PageBuilder page = new PageBuilder(0);
    draw.accept(page);
    return page.blocks().stream().map(ReportBlock.Figure.class::cast).findFirst();
  }
}
