package org.regimen.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.data.Table;
import org.regimen.engine.plan.StudyPlan;

/** Prepares studies of a data file d.csv and further files, and shows their rows as text. */
record PersonTimeFixture(Path folder) {
  PersonTimeFixture with(String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String study(String keys, String model) {
    return "data: {file: d.csv, id: id, treatment: a, "
        + keys
        + "}\n"
        + "analyses: {main: {estimator: share, model: '"
        + model
        + "'}}\n";
  }

  StudyPlan check(String keys, String rows) {
    return new ShareEstimatorFixture(folder).check(study(keys, "a"), rows);
  }

  List<String> errors(String keys, String rows) {
    return new ShareEstimatorFixture(folder).errors(study(keys, "a"), rows);
  }

  List<String> findings(String keys, String rows) {
    return check(keys, rows).findings().stream()
        .map(found -> found.finding().where() + ": " + found.finding().what())
        .toList();
  }

  Cohort cohort(String keys, String rows) {
    return new ShareEstimatorFixture(folder).analysis(study(keys, "a"), rows).cohort();
  }

  /** Some columns of the prepared rows, a line for each row. */
  List<String> rows(String keys, String rows, String columns) {
    StudyPlan plan = check(keys, rows);
    Table table = plan.preparedRows().orElseThrow(() -> new AssertionError(plan.findings()));
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                Stream.of(columns.split(","))
                    .map(name -> table.column(name).orElseThrow().text(row))
                    .collect(Collectors.joining(",")))
        .toList();
  }
}
