package org.regimen.workbench.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.regimen.api.Finding;
import org.regimen.authoring.Place;
import org.regimen.authoring.grid.Grid;
import org.regimen.workbench.model.StudyCheck;
import org.regimen.workbench.model.StudyModel;

/** Tells which cells are at fault: those that a study's check names, and text among numbers. */
final class CellFaults {
  private final DataModel model;
  private final List<StudyCheck.Problem> problems;
  private final Map<StudyCheck.Problem, Set<Integer>> lines = new HashMap<>();

  CellFaults(DataModel model, Optional<StudyModel> study) {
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
    problems.forEach(problem -> lines.put(problem, Place.lines(problem.finding())));
  }

  /** What is wrong with the cell of a row id. A fault that names no column is the whole row's. */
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
