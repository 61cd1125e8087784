package org.regimen.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.data.Numbers;
import org.regimen.engine.Row;

/** The question and its answer, in words. */
record Answer(SavedRun run, Page page) {
  private static final int MOST_SENTENCES = 8;

  void write() {
    page.paragraph("lead", question());
    List<String> answers = new ArrayList<>();
    for (String analysis : run.analyses()) {
      List<String> sentences =
          Stream.concat(outcomes(analysis), ratios(analysis)).limit(MOST_SENTENCES + 1).toList();
      String more = sentences.size() > MOST_SENTENCES ? " The rest are in its section below." : "";
      String target = run.target(analysis).isEmpty() ? "" : ", " + run.target(analysis);
      answers.add(
          "By "
              + run.method(analysis)
              + " ("
              + analysis
              + ")"
              + target
              + ": "
              + (sentences.isEmpty()
                  ? "see its section below"
                  : String.join(
                      "; ", sentences.subList(0, Math.min(MOST_SENTENCES, sentences.size()))))
              + "."
              + more);
    }
    page.list("ul", answers);
    String levels =
        run.analyses().stream()
            .map(a -> Numbers.round(100 * Numbers.parse(run.fact(a, "confidence")), 6) + "%")
            .distinct()
            .collect(Collectors.joining(" or "));
    boolean any =
        run.analyses().stream()
            .flatMap(a -> run.estimates(a).stream())
            .anyMatch(Digits::hasInterval);
    page.paragraph(
        "aside",
        (any
                ? "Brackets hold " + levels + " intervals. "
                : "There are no intervals, because there was no bootstrap. ")
            + "These are effects of treatment only under the assumptions in the protocol.");
    int warnings = run.sheet("findings").where("severity", "warning").lines().size();
    if (warnings > 0) {
      page.paragraph(
          "warning",
          "The run has "
              + (warnings == 1 ? "1 warning" : warnings + " warnings")
              + ". Read the findings before you use these numbers.");
    }
  }

  private String question() {
    List<Row> all =
        run.analyses().stream().flatMap(analysis -> run.estimates(analysis).stream()).toList();
    String treatments = String.join(" and ", run.protocol("", "treatment").texts("name"));
    OptionalDouble last = all.stream().filter(row -> is(row, "risk")).mapToDouble(Row::time).max();
    if (last.isPresent()) {
      return "What would the risk of "
          + run.outcome()
          + " by "
          + run.time(last.getAsDouble())
          + " be under each strategy for "
          + treatments
          + "?";
    }
    return all.stream().anyMatch(row -> is(row, "mean"))
        ? "What would the mean of "
            + run.outcome()
            + " be under each strategy for "
            + treatments
            + "?"
        : "What is the effect of " + treatments + " on " + run.outcome() + "?";
  }

  private static boolean is(Row row, String estimand) {
    return row.key().estimand().name().equals(estimand) && row.isEffectOrOutcome();
  }

  /**
   * The reference's risk or mean at the last time, and then each other strategy's with its
   * difference.
   */
  private Stream<String> outcomes(String analysis) {
    List<Row> rows =
        run.estimates(analysis).stream().filter(row -> row.key().term().isEmpty()).toList();
    double last =
        rows.stream()
            .filter(row -> is(row, "risk"))
            .mapToDouble(Row::time)
            .max()
            .orElse(Double.NaN);
    String estimand = Double.isNaN(last) ? "mean" : "risk";
    Function<Row, String> digits =
        row -> Double.isNaN(last) ? Digits.of(row) : Digits.of(row, 100, 1);
    List<Row> then = rows.stream().filter(row -> Double.compare(row.time(), last) == 0).toList();
    List<Row> values =
        then.stream()
            .filter(row -> is(row, estimand))
            .sorted(
                Comparator.comparing(
                    row -> !row.key().strategy().equals(run.fact(analysis, "reference"))))
            .toList();
    return values.stream()
        .map(
            row -> {
              String value =
                  Double.isNaN(last)
                      ? digits.apply(row)
                      : digits.apply(row).replaceFirst("^([\\d.E-]+)", "$1%");
              String opening =
                  !row.equals(values.get(0))
                      ? ""
                      : Double.isNaN(last)
                          ? "the mean is "
                          : "the risk by " + run.time(last) + " is ";
              return opening
                  + value
                  + " under \u201C"
                  + row.key().strategy()
                  + "\u201D"
                  + difference(row, then)
                      .map(
                          other ->
                              ", a difference of "
                                  + digits.apply(other)
                                  + (Double.isNaN(last) ? "" : " points"))
                      .orElse("");
            });
  }

  private static Optional<Row> difference(Row row, List<Row> rows) {
    return rows.stream()
        .filter(
            other ->
                is(other, row.key().estimand().name() + "-difference")
                    && other.key().strategy().equals(row.key().strategy())
                    && !Double.isNaN(other.estimate()))
        .findFirst();
  }

  private Stream<String> ratios(String analysis) {
    return run.estimates(analysis).stream()
        .filter(
            row ->
                row.key().strategy().isEmpty()
                    && row.isEffectOrOutcome()
                    && run.concernsTreatment(row.key()))
        .map(
            row ->
                "the "
                    + row.key().estimand().name().replace('-', ' ')
                    + " for "
                    + row.key().term()
                    + " is "
                    + Digits.of(row, 1, 2));
  }
}
