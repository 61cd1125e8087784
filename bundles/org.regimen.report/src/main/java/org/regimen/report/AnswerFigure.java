package org.regimen.report;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.regimen.engine.DefinedEstimate;

/** Chooses the figure that goes with the answer's table. */
final class AnswerFigure {
  private AnswerFigure() {}

  /**
   * Returns the first of these that exists: the risk curves of several analyses together, the risk
   * curves of one analysis, or a forest plot of the table's estimates.
   */
  static Optional<Block.Figure> of(SavedRun run) {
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
                first(page -> new ComparisonFigures(run, page).forests("answer", tabulated(run))));
  }

  private static List<List<DefinedEstimate>> tabulated(SavedRun run) {
    Stream<DefinedEstimate> shown = new AnswerTable(run.answers(), run::time).estimates().stream();
    return List.copyOf(Groups.of(shown, DefinedEstimate::identity).values());
  }

  private static Optional<Block.Figure> first(Consumer<Page> draw) {
    Page page = new Page(0);
    draw.accept(page);
    return page.blocks().stream().map(Block.Figure.class::cast).findFirst();
  }
}
