package org.regimen.authoring;

import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The file, line and column that a finding names.
 *
 * @param line from 1; 0 if it names none
 * @param column empty if it names none
 */
public record Place(String file, int line, String column) {
  private static final Pattern WHERE =
      Pattern.compile("(.*?), (?:line|row) (\\d{1,9})(?:.*?, column (.*)|.*)", Pattern.DOTALL);

  /** Reads a finding's {@code where}. */
  public static Place of(String where) {
    Matcher match = WHERE.matcher(where);
    return match.matches()
        ? new Place(
            match.group(1), Integer.parseInt(match.group(2)), Objects.toString(match.group(3), ""))
        : new Place(where, 0, "");
  }

  /** Whether it lies in a file. */
  public boolean isIn(Path path) {
    String name = String.valueOf(path.getFileName());
    return file.equals(name) || file.startsWith(name + ", ") || file.equals(path.toString());
  }
}
