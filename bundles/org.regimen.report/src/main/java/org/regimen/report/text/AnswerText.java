package org.regimen.report.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Finding;
import org.regimen.data.Numbers;
import org.regimen.engine.RunResults;
import org.regimen.report.section.AnswerSection;
import org.regimen.report.section.AnswerTable;
import org.regimen.report.section.VerdictText;

/** The end of a run's summary: any disagreements, the answer as one table, and the verdict. */
final class AnswerText {
  private AnswerText() {}

  static String of(RunResults results) {
    AnswerTable table = new AnswerTable(results.estimates(), Numbers::format);
    VerdictText verdicts = new VerdictText(results.verdicts(), UnaryOperator.identity());
    StringBuilder text = new StringBuilder();
    verdicts
        .disagreements()
        .forEach(words -> text.append('\n').append(TerminalText.wrap(words, 0)));
    if (!table.analyses().isEmpty()) {
      String oneLine = lines(table, false);
      boolean fits = oneLine.lines().allMatch(line -> line.length() <= TerminalText.WIDTH);
      Map<String, Double> confidence =
          results.analyses().stream()
              .collect(
                  Collectors.toMap(
                      a -> a.summary().name(), a -> a.summary().inference().confidence()));
      text.append("\nThe answer\n")
          .append(fits ? oneLine : lines(table, true))
          .append(
              TerminalText.wrap(
                  table.intervalNote(name -> confidence.getOrDefault(name, Double.NaN)), 0));
      table.notes().forEach(note -> text.append(TerminalText.wrap(note, 0)));
    }
    long warnings =
        results.findings().stream()
            .filter(found -> found.finding().severity() == Finding.Severity.WARNING)
            .count();
    List<String> closing = new ArrayList<>(verdicts.disagreementReminder());
    closing.addAll(verdicts.compatibleAndUnjudged());
    closing.addAll(warnings == 0 ? List.of() : List.of(AnswerSection.warnings(warnings)));
    text.append(closing.isEmpty() ? "" : "\n");
    closing.forEach(words -> text.append(TerminalText.wrap(words, 0)));
    return text.toString();
  }

  /** The table's lines; if stacked, with each interval under its estimate to save width. */
  private static String lines(AnswerTable table, boolean stacked) {
    List<List<String>> rows = new ArrayList<>();
    List<String> headings = new ArrayList<>(List.of(""));
    rows.add(Stream.concat(Stream.of(""), table.analyses().stream()).toList());
    for (AnswerTable.Group group : table.groups()) {
      List<List<String>> own =
          group.rows().stream().flatMap(row -> stacked ? stack(row) : Stream.of(row)).toList();
      rows.addAll(own);
      headings.add(TerminalText.wrap(group.heading(), 0));
      headings.addAll(Collections.nCopies(own.size() - 1, ""));
    }
    List<String> lines = TerminalText.table(rows).lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> headings.get(i) + lines.get(i) + "\n")
        .collect(Collectors.joining());
  }

  private static Stream<List<String>> stack(List<String> row) {
    List<String> estimates = new ArrayList<>(List.of(row.get(0)));
    List<String> intervals = new ArrayList<>(List.of(""));
    for (String cell : row.subList(1, row.size())) {
      int bracket = cell.indexOf(" (");
      estimates.add(bracket < 0 ? cell : cell.substring(0, bracket));
      intervals.add(bracket < 0 ? "" : cell.substring(bracket + 1));
    }
    return intervals.stream().allMatch(String::isEmpty)
        ? Stream.of(estimates)
        : Stream.of(estimates, intervals);
  }
}
