package org.regimen.simulation;

import java.util.List;
import java.util.stream.Stream;
import org.regimen.data.TableBuilder;

/** Lays out the tables whose rows are identified as in estimates.csv. */
final class EstimateColumns {
  private static final List<String> KEY =
      List.of("analysis", "estimand", "strategy", "reference", "time", "term");

  private EstimateColumns() {}

  /**
   * Starts a table with the columns {@code before}, then those that identify an estimate, and then
   * those in {@code after}, which are separated by spaces.
   */
  static TableBuilder keyed(List<String> before, String after) {
    return new TableBuilder(
        Stream.of(before, KEY, List.of(after.split(" ", -1)))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }
}
