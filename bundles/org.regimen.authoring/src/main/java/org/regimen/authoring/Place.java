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
 * The file, line and column that a finding names.
 *
 * @param line from 1; 0 if it names none
 * @param column empty if it names none
 */
public record Place(String file, int line, String column) {
  private static final Pattern WHERE =
      Pattern.compile("(.*?), (?:line|row) (\\d{1,9})(?:.*?, column (.*)|.*)", Pattern.DOTALL);

  private static final Pattern LISTED =
      Pattern.compile(
          "\\(lines (\\d{1,9}(?:(?:, | and )\\d{1,9})*)(?:\\)|, \\.\\.\\.| and others)");

  /** Reads a finding's {@code where}. */
  public static Place of(String where) {
    Matcher match = WHERE.matcher(where);
    return match.matches()
        ? new Place(
            match.group(1), Integer.parseInt(match.group(2)), Objects.toString(match.group(3), ""))
        : new Place(where, 0, "");
  }

  /** The line of a finding's place, and those that it lists as being like it. */
  public static Set<Integer> lines(Finding finding) {
    Stream<Integer> listed =
        LISTED
            .matcher(finding.what())
            .results()
            .flatMap(list -> Stream.of(list.group(1).split("\\D+")))
            .map(Integer::valueOf);
    return Stream.concat(Stream.of(of(finding.where()).line()), listed).collect(Collectors.toSet());
  }

  /** Whether it lies in a file. */
  public boolean isIn(Path path) {
    String name = String.valueOf(path.getFileName());
    return file.equals(name) || file.startsWith(name + ", ") || file.equals(path.toString());
  }
}
