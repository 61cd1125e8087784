package org.regimen.readers;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;
import org.regimen.data.text.Cells;
import org.regimen.data.text.Reading;
import org.regimen.data.text.TableBuffer;

/** Picks one of the tables in a file. */
final class Sheets {
  private Sheets() {}

  /** The index of the sheet that has a name, in any case, or else a number from 1. */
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

  /** Says which was read, if there was a choice and the study made none. */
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
