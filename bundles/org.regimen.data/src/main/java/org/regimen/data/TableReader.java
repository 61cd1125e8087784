package org.regimen.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.regimen.data.text.TableBuffer;

/** A service that reads one kind of data file. */
public interface TableReader {

  /** The file name endings that this reader takes, in lower case, such as {@code .csv}. */
  List<String> extensions();

  /**
   * Reads a file.
   *
   * @param textColumns columns to keep as text even if they look like numbers, such as ids
   * @throws InputException if the contents are at fault
   */
  Table read(Path file, Set<String> textColumns) throws IOException;

  /**
   * Reads a file with the settings that a study gives for it. Settings that do not apply to the
   * format are ignored. The default implementation applies only the text columns and the codes for
   * missing values.
   *
   * @throws InputException if the contents are at fault
   */
  default Table read(Path file, FileSettings settings) throws IOException {
    return TableBuffer.withMissingCodes(read(file, settings.textColumns()), settings);
  }

  /** The names of the tables in a file that may hold several, such as a workbook; else none. */
  default List<String> sheets(Path file) throws IOException {
    return List.of();
  }
}
