package org.regimen.authoring.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.regimen.data.Numbers;
import org.regimen.stats.Distinct;
import org.regimen.stats.Percentiles;

/** Descriptive statistics of one column over selected rows, formatted for display. */
public final class ColumnSummary {
  private static final int MOST_LEVELS = 8;

  /** One line of a summary. */
  public record Statistic(String label, String value) {}

  private ColumnSummary() {}

  /**
   * Counts the rows, the missing cells and the distinct values. More than eight distinct numbers
   * are summarised by their mean, SD, range and quartiles (R's type 7), and fewer by their
   * frequencies. The eight commonest texts follow.
   */
  public static List<Statistic> of(Grid grid, int[] rows, int column) {
    CsvDialect dialect = grid.dialect();
    Map<String, Integer> counts = new HashMap<>();
    DoubleStream.Builder found = DoubleStream.builder();
    for (int row : rows) {
      String cell = grid.cell(row, column).strip();
      double number = dialect.number(cell);
      if (!Double.isNaN(number)) {
        found.add(number);
      } else if (!dialect.isMissing(cell)) {
        counts.merge(cell, 1, Integer::sum);
      }
    }
    double[] numbers = found.build().toArray();
    int texts = counts.values().stream().mapToInt(count -> count).sum();
    List<Statistic> facts =
        new ArrayList<>(
            List.of(
                count("Rows", rows.length),
                count("Missing", rows.length - numbers.length - texts)));
    double[] distinct = Distinct.of(numbers);
    facts.add(count("Distinct", distinct.length + counts.size()));
    if (distinct.length > MOST_LEVELS) {
      facts.addAll(spread(numbers));
    } else {
      Arrays.stream(distinct)
          .forEach(
              level ->
                  facts.add(
                      share(
                          Numbers.format(level),
                          Arrays.stream(numbers).filter(x -> x == level).count(),
                          rows.length)));
    }
    counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(MOST_LEVELS)
        .forEach(level -> facts.add(share(level.getKey(), level.getValue(), rows.length)));
    return List.copyOf(facts);
  }

  private static List<Statistic> spread(double[] numbers) {
    double mean = Arrays.stream(numbers).average().orElseThrow();
    double squares = Arrays.stream(numbers).map(x -> (x - mean) * (x - mean)).sum();
    Percentiles percentiles = Percentiles.of(numbers);
    return List.of(
        number("Mean", mean),
        number("SD", Math.sqrt(squares / (numbers.length - 1))),
        new Statistic("Least", Numbers.format(percentiles.at(0))),
        number("Lower quartile", percentiles.at(25)),
        number("Median", percentiles.at(50)),
        number("Upper quartile", percentiles.at(75)),
        new Statistic("Greatest", Numbers.format(percentiles.at(100))));
  }

  private static Statistic number(String label, double value) {
    return new Statistic(label, Numbers.round(value, 6));
  }

  private static Statistic count(String label, int count) {
    return new Statistic(label, String.format(Locale.ROOT, "%,d", count));
  }

  private static Statistic share(String level, long count, int rows) {
    return new Statistic(
        "= " + level, String.format(Locale.ROOT, "%,d (%.1f%%)", count, 100.0 * count / rows));
  }
}
