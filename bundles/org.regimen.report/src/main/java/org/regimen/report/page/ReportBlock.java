package org.regimen.report.page;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.regimen.report.figure.Chart;

/**
 * One element of a page of results: a text, a list, a figure or a table. The report renders blocks
 * as HTML, and the workbench as widgets.
 */
public sealed interface ReportBlock {
  /** A text. Its style is section, heading, verbatim, lead, warning, aside, or empty. */
  record TextBlock(String style, String text) implements ReportBlock {}

  /** A list. */
  record ListBlock(boolean numbered, List<String> items) implements ReportBlock {}

  /** A figure, with a name for its files. */
  record Figure(String name, String caption, Chart chart) implements ReportBlock {
    /** The name in letters, digits and hyphens. */
    public String slug() {
      String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
      return plain.substring(0, Math.min(60, plain.length())).replaceAll("^-|-$", "");
    }
  }

  /**
   * A table of rounded numbers, and the file that has all their digits.
   *
   * @param grouped whether a row with only its first cell is a heading for the rows below it
   */
  record TableBlock(
      String caption, String file, List<String> header, List<List<String>> rows, boolean grouped)
      implements ReportBlock {
    private static final Pattern NUMERIC =
        Pattern.compile("(-?[\\d.]+(E-?\\d+)?|-?Inf|undefined)%?( \\(.*\\))?");

    /** Whether a column holds only numbers, with or without intervals. */
    public boolean isNumeric(int column) {
      return rows.stream()
          .map(row -> row.get(column))
          .allMatch(cell -> cell.isEmpty() || NUMERIC.matcher(cell).matches());
    }
  }
}
