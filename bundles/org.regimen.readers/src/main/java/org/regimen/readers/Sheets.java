package org.regimen.readers;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;
import org.regimen.data.text.Cells;
import org.regimen.data.text.Reading;
import org.regimen.data.text.TableBuffer;

/**
 * Selects a table in a file that holds several: a workbook's sheet, or a data set in a SAS
 * transport file.
 */
final class Sheets {
  private Sheets() {}

  /**
   * The index of the wanted sheet, matched by its name without regard to case, or else by its
   * number from 1.
   */
  static int find(Path file, List<String> names, String wanted) {
    return IntStream.range(0, names.size())
        .boxed()
        .filter(i -> Cells.trim(names.get(i)).equalsIgnoreCase(Cells.trim(wanted)))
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
                    Reading.name(file),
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
              + Cells.brief(String.join(", ", names))
              + ", '"
              + names.get(chosen)
              + "' was read; the key sheet chooses another.");
    }
  }
}
