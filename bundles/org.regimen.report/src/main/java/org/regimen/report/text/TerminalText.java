package org.regimen.report.text;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.api.Finding;
import org.regimen.api.Option;
import org.regimen.engine.plan.AnalysisFinding;

/** Lays out plain text for a terminal. */
public final class TerminalText {
  static final int WIDTH = 100;
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private TerminalText() {}

  /** Replaces control characters by spaces, so that a terminal does not act on a user's text. */
  public static String withoutControls(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** A paragraph wrapped to the page, each line indented and ended. */
  public static String wrap(String text, int indent) {
    StringBuilder lines = new StringBuilder();
    StringBuilder line = new StringBuilder();
    for (String word : withoutControls(text).strip().split(" +", -1)) {
      if (!line.isEmpty() && indent + line.length() + 1 + word.length() > WIDTH) {
        lines.append(" ".repeat(indent)).append(line).append('\n');
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(word);
    }
    return lines.append(" ".repeat(indent)).append(line).append('\n').toString();
  }

  /** Findings, each with its severity and place on one line and its text below. */
  public static String findings(List<AnalysisFinding> findings) {
    StringBuilder text = new StringBuilder();
    Map<Finding, List<String>> analyses =
        findings.stream()
            .collect(
                Collectors.groupingBy(
                    AnalysisFinding::finding,
                    LinkedHashMap::new,
                    Collectors.mapping(AnalysisFinding::analysis, Collectors.toList())));
    analyses.forEach(
        (finding, names) -> {
          String joined = String.join(", ", names);
          String scope =
              joined.isEmpty() || finding.where().equals("analysis " + joined)
                  ? ""
                  : " [" + joined + "]";
          text.append(
                  withoutControls(
                      Option.spell(finding.severity()) + ": " + finding.where() + scope))
              .append('\n');
          text.append("  ").append(withoutControls(finding.what())).append('\n');
          text.append(
              finding.remedy().isEmpty() ? "" : "  " + withoutControls(finding.remedy()) + "\n");
        });
    return text.toString();
  }

  /** Rows of cells in aligned columns, indented. */
  static String table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, j -> Math.max(widths[j], row.get(j).length())));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      String line =
          IntStream.range(0, widths.length)
              .mapToObj(
                  j -> withoutControls(row.get(j)) + " ".repeat(widths[j] - row.get(j).length()))
              .collect(Collectors.joining("   "));
      text.append("  ").append(line.stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
