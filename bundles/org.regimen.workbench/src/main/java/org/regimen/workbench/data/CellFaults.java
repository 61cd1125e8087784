package org.regimen.workbench.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.regimen.api.Finding;
import org.regimen.authoring.FindingLocation;
import org.regimen.authoring.grid.Grid;
import org.regimen.workbench.model.StudyCheck;
import org.regimen.workbench.model.StudyModel;

/**
 * Finds the cells to mark as faulty: those that the study's errors and warnings name, and text in a
 * mostly numeric column.
 */
final class CellFaults {
  private final DataEditorModel model;
  private final List<StudyCheck.Problem> problems;
  private final Map<StudyCheck.Problem, Set<Integer>> lines = new HashMap<>();

  CellFaults(DataEditorModel model, Optional<StudyModel> study) {
    this.model = model;
    problems =
        study.filter(open -> !open.path().equals(model.loaded().file().path())).stream()
            .flatMap(open -> open.problems().stream())
            .filter(
                problem ->
                    problem.place().isIn(model.loaded().file().path())
                        && problem.place().line() > 0
                        && problem.finding().severity() != Finding.Severity.NOTE)
            .toList();
    problems.forEach(problem -> lines.put(problem, FindingLocation.lines(problem.finding())));
  }

  /**
   * The message for a cell, given by row id and column. A finding that names no column applies to
   * the whole row. A finding no longer applies to a cell that has been edited.
   */
  Optional<String> of(int row, int column) {
    Grid grid = model.grid();
    String cell = grid.cell(row, column);
    return problems.stream()
        .filter(problem -> lines.getOrDefault(problem, Set.of()).contains(model.line(row)))
        .filter(
            problem ->
                !grid.header().contains(problem.place().column())
                    || problem.place().column().equals(grid.header().get(column)))
        .filter(problem -> cell.equals(model.loaded().file().grid().cell(row, column)))
        .map(StudyCheck.Problem::message)
        .findFirst()
        .or(
            () ->
                Optional.of("This is not a number, and most of the column is.")
                    .filter(
                        unused ->
                            model.loaded().numeric().get(column)
                                && Double.isNaN(grid.dialect().number(cell))
                                && !grid.dialect().isMissing(cell)));
  }
}
