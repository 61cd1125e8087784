package org.regimen.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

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
}
