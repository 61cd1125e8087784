package org.regimen.data.text;

import org.regimen.data.InputException;

/**
 * The limits on the size of a data file, and the checks that enforce them. Each limit is far above
 * what a cohort needs.
 */
public final class FileLimits {
  public static final long BYTES = 8L << 30;
  public static final int COLUMNS = 50_000;
  public static final int ROWS = 100_000_000;
  public static final int CELL_LENGTH = 1_000_000;

  /**
   * The largest compression ratio accepted. Tables compress 5 to 50 times, whereas a run of one
   * byte compresses 1,000 times.
   */
  private static final int MAX_COMPRESSION_RATIO = 200;

  private static final long ALWAYS_UNPACKED = 64L << 20;

  /**
   * The fraction of the heap that a table may fill. The rest is left for short-lived objects, and
   * for the copy that is made when a column is finished.
   */
  private static final double SHARE_OF_HEAP = 0.8;

  private static final String SMALLER_FILE_REMEDY =
      "Save only the rows and columns that the study needs.";

  private FileLimits() {}

  /** Refuses a file that is empty or too large. */
  public static void requireSize(String source, long bytes) {
    if (bytes == 0) {
      throw new InputException(
          source, "The file is empty: it has no header and no rows.", "Save or copy it again.");
    }
    if (bytes > BYTES) {
      throw new InputException(
          source,
          "The file is too large: the limit is " + (BYTES >> 30) + " GiB.",
          SMALLER_FILE_REMEDY);
    }
  }

  /** Refuses a compressed file that expands to more than the limit. */
  public static void requireUnpacked(String source, long packed, long unpacked) {
    if (unpacked > Math.min(BYTES, Math.max(ALWAYS_UNPACKED, MAX_COMPRESSION_RATIO * packed))) {
      throw new InputException(
          source,
          "The file is too large when unpacked: the limit is "
              + MAX_COMPRESSION_RATIO
              + " times its own size, and "
              + (BYTES >> 30)
              + " GiB.",
          "If it is really a table, save it as plain CSV.");
    }
  }

  /** Refuses a table with too many rows or columns. */
  public static void requireShape(String source, long rows, long columns) {
    if (columns > COLUMNS || rows > ROWS) {
      throw new InputException(
          source,
          columns > COLUMNS
              ? "The table has too many columns: the limit is " + COLUMNS + "."
              : "The table has too many rows: the limit is " + ROWS + ".",
          SMALLER_FILE_REMEDY);
    }
  }

  /** Refuses to go on with a table that needs more bytes than the heap can give. */
  public static void requireMemory(String source, long bytes) {
    if (bytes > SHARE_OF_HEAP * Runtime.getRuntime().maxMemory()) {
      throw outOfMemory(source);
    }
  }

  static InputException outOfMemory(String source) {
    return new InputException(
        source,
        "The table is too large for the memory limit of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB.",
        "Raise the limit, as in "
            + System.getProperty("regimen.options", "JAVA_OPTS")
            + "=-Xmx8g, or save only the columns that the study needs.");
  }
}
