package org.regimen.workbench.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.authoring.draft.ColumnRole;
import org.regimen.authoring.draft.RoleAssignment;
import org.regimen.authoring.grid.Grid;
import org.regimen.authoring.grid.GridFile;
import org.regimen.authoring.grid.RowOrder;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.data.Table;
import org.regimen.engine.PartialStudy;
import org.regimen.study.RunRequest;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.ProjectFiles;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.BackgroundWorker;

/**
 * The data that the editor read, with what it needs to display them.
 *
 * @param lines for each row id, the line or row number that findings use for it
 * @param table the source table, which has the value labels; empty for a delimited text file
 * @param numeric the columns that are mostly numbers, in which other text is a fault
 */
record LoadedData(
    GridFile file,
    int[] lines,
    Optional<Table> table,
    Map<ColumnRole, String> roles,
    BitSet numeric) {
  private static final int SAMPLE = 2000;

  /**
   * A background task that reads an editor's data, using the study's text at the time of this call.
   */
  static BackgroundWorker.Task<LoadedData> reader(PaneInput input) {
    StudyText study = input.study().map(StudyModel::text).orElse(new StudyText("format: 1\n"));
    Path path = input.path();
    if (input.kind() == PaneInput.Kind.PREPARED) {
      return () -> {
        Table rows = prepared(path, study);
        return of(path, rows, RoleAssignment.inPreparedRows(study, rows));
      };
    }
    String keys =
        input
            .study()
            .map(model -> ProjectFiles.readingKeys(model.path(), study, path))
            .orElse(study.text());
    if (!GridFile.isText(path)) {
      return () ->
          of(
              path,
              PartialStudy.table(
                  WorkbenchModel.get().cachingReaders(),
                  path,
                  keys,
                  Set.of(study.value(KeyPath.of("data", "id")))),
              RoleAssignment.given(study));
    }
    return () -> {
      GridFile file = GridFile.read(path, PartialStudy.settings(keys));
      return of(file, file.grid().lines(), Optional.empty(), RoleAssignment.given(study));
    };
  }

  private static Table prepared(Path path, StudyText study) {
    return WorkbenchModel.get()
        .cachingEngine()
        .check(RunRequest.of(path), study.text())
        .preparedRows()
        .orElseThrow(
            () ->
                new InputException(
                    String.valueOf(path.getFileName()),
                    "The rows cannot be prepared until the errors in the study's data are mended.",
                    "See Problems below."));
  }

  private static LoadedData of(Path origin, Table table, Map<ColumnRole, String> given) {
    return of(
        GridFile.of(origin, table),
        IntStream.range(0, table.rowCount()).map(table::line).toArray(),
        Optional.of(table),
        given);
  }

  private static LoadedData of(
      GridFile file, int[] lines, Optional<Table> table, Map<ColumnRole, String> given) {
    Grid grid = file.grid();
    Map<ColumnRole, String> roles = new EnumMap<>(ColumnRole.class);
    // For an event given as a condition, such as status == 2, the timeline uses its column.
    given.forEach(
        (role, value) ->
            Stream.of(value.replace("`", ""), value.replaceFirst("\\s*==.*", ""))
                .filter(grid.header()::contains)
                .findFirst()
                .ifPresent(column -> roles.put(role, column)));
    if (roles.isEmpty()) {
      // If no study supplies the roles, the timeline's columns are guessed from their names.
      for (ColumnRole role : ColumnRole.values()) {
        grid.header().stream()
            .filter(name -> role.isSuggestedBy(name) && !roles.containsValue(name))
            .findFirst()
            .ifPresent(name -> roles.put(role, name));
      }
    }
    int[] numeric =
        Rows.where(
            grid.header().size(),
            j ->
                !grid.header().get(j).equals(roles.get(ColumnRole.ID)) && isMostlyNumbers(grid, j));
    return new LoadedData(file, lines, table, roles, RowOrder.toBitSet(numeric));
  }

  private static boolean isMostlyNumbers(Grid grid, int column) {
    List<String> cells =
        Arrays.stream(grid.rows())
            .limit(SAMPLE)
            .mapToObj(row -> grid.cell(row, column))
            .filter(cell -> !grid.dialect().isMissing(cell))
            .toList();
    return 2 * cells.stream().filter(cell -> !Double.isNaN(grid.dialect().number(cell))).count()
        > cells.size();
  }

  /** These data after they were saved. */
  LoadedData saved(GridFile written) {
    return new LoadedData(written, written.grid().lines(), table, roles, numeric);
  }

  /** The label that the file gives a cell's code. */
  Optional<String> label(int column, String cell) {
    return table
        .map(all -> all.columns().get(column).labels())
        .filter(labels -> !labels.isEmpty())
        .map(labels -> labels.get(Numbers.parse(cell)));
  }
}
