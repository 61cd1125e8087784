package org.regimen.report.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.data.Numbers;
import org.regimen.engine.comparison.DefinedEstimate;
import org.regimen.engine.comparison.EstimateDefinition;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.report.page.DisplayFormat;

/**
 * The answer as one table, with a row for each quantity and a column for each analysis. It has the
 * outcomes and their differences at each analysis's last report time, and then the effects.
 * Subgroups, earlier times and the outcomes' ratios are left to the analyses' own tables.
 */
public final class AnswerTable {
  private final List<String> analyses;
  private final List<DefinedEstimate> shown;
  private final DoubleFunction<String> timeInWords;

  /** The rows under one heading. Each has a label, and then a cell for each analysis. */
  public record Group(String heading, List<List<String>> rows) {}

  public AnswerTable(List<DefinedEstimate> estimates, DoubleFunction<String> timeInWords) {
    this.timeInWords = timeInWords;
    List<DefinedEstimate> main = estimates.stream().filter(AnswerTable::isMain).toList();
    Set<Double> lastTimes =
        Set.copyOf(
            main.stream()
                .filter(estimate -> !Double.isNaN(estimate.time()))
                .collect(
                    Collectors.toMap(DefinedEstimate::analysis, DefinedEstimate::time, Math::max))
                .values());
    shown =
        Groups.of(main.stream(), DefinedEstimate::identity).values().stream()
            .filter(same -> !same.stream().allMatch(estimate -> isRestated(estimate, main)))
            .flatMap(List::stream)
            .filter(e -> Double.isNaN(e.time()) || lastTimes.contains(e.time()))
            .sorted(Comparator.comparing(estimate -> estimate.definition().role()))
            .toList();
    analyses =
        estimates.stream()
            .map(DefinedEstimate::analysis)
            .distinct()
            .filter(name -> shown.stream().anyMatch(estimate -> estimate.analysis().equals(name)))
            .toList();
  }

  private static boolean isMain(DefinedEstimate estimate) {
    EstimateDefinition definition = estimate.definition();
    return definition.isAnswer()
        && definition.role() != EstimateDefinition.Role.RATIO
        && !definition.subgroup();
  }

  /**
   * Whether an estimate is the effect of a model term that adds nothing to the table, because its
   * analysis has at least as many estimates of that estimand between strategies as for terms.
   */
  private static boolean isRestated(DefinedEstimate estimate, List<DefinedEstimate> all) {
    Key key = estimate.row().key();
    List<Key> alike =
        all.stream()
            .filter(other -> other.analysis().equals(estimate.analysis()))
            .map(other -> other.row().key())
            .filter(other -> other.estimand().equals(key.estimand()))
            .toList();
    long terms = alike.stream().filter(other -> other.strategy().isEmpty()).count();
    return key.strategy().isEmpty() && 2 * terms <= alike.size();
  }

  /** The analyses that have a column. */
  public List<String> analyses() {
    return analyses;
  }

  /** The estimates in the table. */
  List<DefinedEstimate> estimates() {
    return shown;
  }

  public List<Group> groups() {
    boolean spansDiffer =
        shown.stream()
                .map(e -> e.definition().followUp())
                .filter(Double::isFinite)
                .distinct()
                .count()
            > 1;
    List<Group> groups = new ArrayList<>();
    Groups.of(
            Groups.of(shown.stream(), DefinedEstimate::identity).values().stream(),
            same -> heading(same.get(0), spansDiffer))
        .forEach(
            (heading, quantities) ->
                groups.add(new Group(heading, quantities.stream().map(this::row).toList())));
    return groups;
  }

  private String heading(DefinedEstimate estimate, boolean withSpan) {
    EstimateDefinition definition = estimate.definition();
    Key key = definition.key();
    double time = estimate.time();
    return CurveCharts.title(key.estimand().name())
        + (Double.isNaN(time) ? "" : " at " + timeInWords.apply(time))
        + (Double.isNaN(time) && withSpan ? " to " + timeInWords.apply(definition.followUp()) : "")
        + (key.reference().isEmpty() ? "" : ", against " + key.reference())
        + (definition.qualifiers().isEmpty() ? "" : ", " + definition.qualifiers());
  }

  private List<String> row(List<DefinedEstimate> same) {
    Key key = same.get(0).row().key();
    String label =
        Stream.of(key.strategy(), key.term())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    Map<String, String> cells =
        same.stream()
            .collect(
                Collectors.toMap(DefinedEstimate::analysis, e -> formatCell(e.row()), (a, b) -> a));
    return Stream.concat(
            Stream.of(label), analyses.stream().map(name -> cells.getOrDefault(name, "")))
        .toList();
  }

  /**
   * Formats an estimate and its interval: percentages to one decimal, ratios to two, and any other
   * value to a number of decimals that suits its size.
   */
  static String formatCell(EstimateRow row) {
    double factor = CurveCharts.displayFactor(row.key().estimand().name());
    return factor != 1
        ? DisplayFormat.of(row, factor, 1)
        : row.key().estimand().kind() == Estimand.Kind.RATIO
            ? DisplayFormat.of(row, 1, 2)
            : DisplayFormat.of(row);
  }

  /**
   * Returns notes that name the covariates of each conditional estimate, and a caution if estimates
   * in one row are conditional on different baseline covariates.
   */
  public List<String> notes() {
    boolean unlike =
        Groups.of(shown.stream(), DefinedEstimate::identity).values().stream()
            .anyMatch(
                same -> same.stream().map(e -> e.definition().baseline()).distinct().count() > 1);
    Stream<String> conditional =
        shown.stream()
            .filter(estimate -> !estimate.definition().covariates().isEmpty())
            .map(
                estimate ->
                    "The %s of %s is %s."
                        .formatted(
                            estimate.row().key().estimand().name().replace('-', ' '),
                            estimate.analysis(),
                            estimate.definition().covariates()))
            .distinct();
    String caution = "Ratios with different baseline covariates can differ, and both be right.";
    return Stream.concat(conditional, unlike ? Stream.of(caution) : Stream.empty()).toList();
  }

  /** Returns a sentence that gives the confidence level of each analysis's intervals. */
  public String intervalNote(ToDoubleFunction<String> confidence) {
    Map<String, List<String>> levels =
        Groups.of(
            shown.stream()
                .filter(estimate -> DisplayFormat.hasInterval(estimate.row()))
                .map(DefinedEstimate::analysis)
                .distinct(),
            name -> Numbers.round(100 * confidence.applyAsDouble(name), 6) + "% intervals");
    return levels.isEmpty()
        ? "There are no intervals, because there was no bootstrap."
        : levels.entrySet().stream()
            .map(
                level ->
                    level.getKey()
                        + (levels.size() == 1 ? "" : " for " + String.join(", ", level.getValue())))
            .collect(Collectors.joining("; ", "Brackets hold ", "."));
  }
}
