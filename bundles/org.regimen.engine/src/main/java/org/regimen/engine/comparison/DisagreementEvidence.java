package org.regimen.engine.comparison;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Key;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.data.Table;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;

/**
 * Collects an analysis's diagnostics that may explain why another analysis disagrees with one of
 * its estimates. It reads the tables that the weights write, whichever estimator uses them.
 */
record DisagreementEvidence(AnalysisResults results, DefinedEstimate disputed) {

  /** A row of one of the analysis's tables. A column that it lacks is empty. */
  private record TableRow(Table table, int row) {
    String text(String column) {
      return table.column(column).map(found -> found.text(row)).orElse("");
    }

    double number(String column) {
      return Numbers.parse(text(column));
    }
  }

  /** One sentence, or nothing if the analysis holds no evidence. */
  String describe() {
    String facts =
        Stream.of(adjustment(), followers().or(this::effectiveRows), balance(), naturalCourse())
            .flatMap(Optional::stream)
            .collect(Collectors.joining("; "));
    return facts.isEmpty() ? "" : "In " + disputed.analysis() + ", " + facts + ".";
  }

  private Stream<TableRow> lines(String name) {
    return Stream.ofNullable(results.tables().get(name))
        .flatMap(
            table -> IntStream.range(0, table.rowCount()).mapToObj(i -> new TableRow(table, i)));
  }

  private Optional<String> adjustment() {
    List<String> varying = disputed.definition().timeVarying();
    return varying.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the model adjusts for time-varying "
                + String.join(", ", varying)
                + ", which can block or bias the effect");
  }

  /**
   * Describes the disputed strategy with the smaller effective number at risk, at the estimate's
   * time or else at the last report time.
   */
  private Optional<String> followers() {
    Key key = disputed.row().key();
    double time =
        Double.isNaN(disputed.row().time())
            ? results.estimates().stream()
                .mapToDouble(EstimateRow::time)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN)
            : disputed.row().time();
    return lines("follow-up")
        .filter(line -> List.of(key.strategy(), key.reference()).contains(line.text("strategy")))
        .filter(line -> line.number("time") == time && line.number("effective_at_risk") >= 0)
        .min(Comparator.comparingDouble(line -> line.number("effective_at_risk")))
        .map(
            line ->
                "the %s who follow '%s' at %s count as an effective %d (follow-up.csv)"
                    .formatted(
                        line.text("raw_at_risk"),
                        line.text("strategy"),
                        line.text("time"),
                        Math.round(line.number("effective_at_risk"))));
  }

  private Optional<String> effectiveRows() {
    return lines("weights")
        .filter(line -> line.text("weight").equals("final") && line.text("time").isEmpty())
        .filter(line -> line.number("effective_size") < line.number("rows"))
        .min(Comparator.comparingDouble(line -> line.number("effective_size")))
        .map(
            line ->
                "the weights make %s rows count as an effective %d (weights.csv)"
                    .formatted(line.text("rows"), Math.round(line.number("effective_size"))));
  }

  private Optional<String> balance() {
    return lines("balance")
        .filter(line -> line.text("time").isEmpty() && Double.isFinite(line.number("after")))
        .max(Comparator.comparingDouble(line -> Math.abs(line.number("after"))))
        .map(
            line ->
                "the worst balance after weighting is a %s of %s, in %s (balance.csv)"
                    .formatted(
                        line.text("measure"),
                        Numbers.round(Math.rint(1e4 * line.number("after")) / 1e4 + 0.0, 2),
                        line.text("term")));
  }

  /**
   * Describes the largest difference between the modelled natural course and the observed data, for
   * the first outcome.
   */
  private Optional<String> naturalCourse() {
    List<EstimateRow> gaps =
        results.estimates().stream()
            .filter(row -> row.key().reference().equals(Strategy.OBSERVED))
            .filter(row -> Double.isFinite(row.estimate() + row.interval().se()))
            .toList();
    return gaps.stream()
        .filter(row -> row.key().equals(gaps.get(0).key()))
        .max(Comparator.comparingDouble(row -> Math.abs(row.estimate())))
        .map(
            row ->
                "the natural course has a %s from the data of %s (%s, %s)%s (estimates.csv)"
                    .formatted(
                        row.key().estimand().name().replace('-', ' '),
                        Numbers.round(row.estimate(), 2),
                        Numbers.round(row.interval().lower(), 2),
                        Numbers.round(row.interval().upper(), 2),
                        Double.isNaN(row.time()) ? "" : " at " + Numbers.format(row.time())));
  }
}
