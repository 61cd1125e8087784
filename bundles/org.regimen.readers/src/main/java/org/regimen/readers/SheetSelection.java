package org.regimen.readers;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;
import org.regimen.data.text.CellText;
import org.regimen.data.text.ReadGuard;
import org.regimen.data.text.TableBuffer;

/**
 * Selects a table in a file that holds several: a workbook's sheet, or a data set in a SAS
 * transport file.
 */
final class SheetSelection {
  private SheetSelection() {}

  /**
   * The index of the wanted sheet, matched by its name without regard to case, or else by its
   * number from 1.
   */
  static int find(Path file, List<String> names, String wanted) {
    return IntStream.range(0, names.size())
        .boxed()
        .filter(i -> CellText.trim(names.get(i)).equalsIgnoreCase(CellText.trim(wanted)))
        .findFirst()
        .or(
            () ->
                IntStream.range(0, names.size())
                    .boxed()
                    .filter(i -> wanted.equals(Integer.toString(i + 1)))
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    ReadGuard.name(file),
                    "The file has no sheet '" + wanted + "'.",
                    Spelling.suggest(wanted, names)));
  }

  /**
   * Adds a note that names the sheet read, if there are several. It is for a study that chose none.
   */
  static void note(TableBuffer table, List<String> names, int chosen) {
    if (names.size() > 1) {
      table.note(
          "Of the sheets "
              + CellText.abbreviate(String.join(", ", names))
              + ", '"
              + names.get(chosen)
              + "' was read; the key sheet chooses another.");
    }
  }
}
