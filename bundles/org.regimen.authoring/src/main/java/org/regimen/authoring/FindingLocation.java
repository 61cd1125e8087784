package org.regimen.authoring;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Finding;

/**
 * The file, line and column that a finding refers to, parsed from its text.
 *
 * @param line counted from 1; 0 if the finding names no line
 * @param column the data column's name; empty if the finding names none
 */
public record FindingLocation(String file, int line, String column) {
  private static final Pattern WHERE =
      Pattern.compile("(.*?), (?:line|row) (\\d{1,9})(?:.*?, column (.*)|.*)", Pattern.DOTALL);

  private static final Pattern LISTED =
      Pattern.compile(
          "\\(lines (\\d{1,9}(?:(?:, | and )\\d{1,9})*)(?:\\)|, \\.\\.\\.| and others)");

  /** Reads a finding's {@code where}. */
  public static FindingLocation of(String where) {
    Matcher match = WHERE.matcher(where);
    return match.matches()
        ? new FindingLocation(
            match.group(1), Integer.parseInt(match.group(2)), Objects.toString(match.group(3), ""))
        : new FindingLocation(where, 0, "");
  }

  /** The line in a finding's {@code where}, and the lines that its message lists as similar. */
  public static Set<Integer> lines(Finding finding) {
    Stream<Integer> listed =
        LISTED
            .matcher(finding.what())
            .results()
            .flatMap(list -> Stream.of(list.group(1).split("\\D+")))
            .map(Integer::valueOf);
    return Stream.concat(Stream.of(of(finding.where()).line()), listed).collect(Collectors.toSet());
  }

  /** Whether this location is in the given file, judged by the file's name or its whole path. */
  public boolean isIn(Path path) {
    String name = String.valueOf(path.getFileName());
    return file.equals(name) || file.startsWith(name + ", ") || file.equals(path.toString());
  }
}
