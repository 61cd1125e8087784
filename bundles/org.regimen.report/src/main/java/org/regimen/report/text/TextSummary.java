package org.regimen.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Estimand;
import org.regimen.api.Option;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.engine.RunResults;
import org.regimen.engine.comparison.DefinedEstimate;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.section.Groups;
import org.regimen.study.InferenceSettings;

/** Formats a run's main results as plain text, for the terminal and summary.txt. */
public final class TextSummary {
  private static final List<String> CONTRASTS = List.of("difference", "ratio");

  private final AnalysisResults analysis;
  private final List<DefinedEstimate> estimates;
  private final StringBuilder text;

  /** The rows of one table: an estimand at a time in a population, with its contrasts. */
  private record Section(String estimand, String time, String term) {}

  private TextSummary(AnalysisResults analysis, List<DefinedEstimate> all, StringBuilder text) {
    estimates = all.stream().filter(e -> e.analysis().equals(analysis.summary().name())).toList();
    this.analysis = analysis;
    this.text = text;
  }

  /** The summary of a run, which ends with its findings and then its answer. */
  public static String of(RunResults results) {
    StringBuilder text = new StringBuilder();
    String title = TerminalText.withoutControls(results.plan().title());
    text.append(title.isEmpty() ? "" : title + "\n" + "=".repeat(title.length()) + "\n\n");
    List<DefinedEstimate> all = results.estimates();
    results.analyses().forEach(analysis -> new TextSummary(analysis, all, text).write());
    return text.append(TerminalText.findings(results.findings())).toString().stripTrailing()
        + "\n"
        + AnswerText.of(results);
  }

  /** Returns a line with an analysis's name, estimator and numbers of subjects, rows and events. */
  public static String headline(AnalysisSummary summary) {
    return TerminalText.withoutControls(
            String.format(
                Locale.ROOT,
                "%s (%s): %,d subjects, %,d rows",
                summary.name(),
                summary.estimator(),
                summary.subjects(),
                summary.rows()))
        + (summary.events() == 0
            ? ""
            : String.format(Locale.ROOT, ", %,d events", summary.events()));
  }

  private void write() {
    InferenceSettings inference = analysis.summary().inference();
    text.append(headline(analysis.summary())).append('\n');
    if (analysis.estimates().stream().anyMatch(row -> !row.interval().method().isEmpty())) {
      String source =
          inference.replicates() == 0
              ? ""
              : ", unless marked from the bootstrap ("
                  + Option.spell(inference.method())
                  + ", "
                  + inference.replicates()
                  + " replicates)";
      text.append(
          "In brackets: "
              + Numbers.round(100 * inference.confidence(), 6)
              + "% intervals"
              + source
              + ".\n");
    }
    Map<Section, List<EstimateRow>> sections =
        analysis.estimates().stream()
            .filter(row -> row.key().estimand().kind() == Estimand.Kind.OUTCOME)
            .filter(this::isShown)
            .collect(
                Collectors.groupingBy(
                    row ->
                        new Section(
                            row.key().estimand().name(),
                            Numbers.format(row.time()),
                            row.key().term()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    sections.forEach(this::outcome);
    otherEstimands();
    text.append('\n');
  }

  /** Restricted means at earlier times are left to estimates.csv. */
  private boolean isShown(EstimateRow row) {
    return !row.key().estimand().equals(Estimand.RESTRICTED_MEAN)
        || analysis.estimates().stream().noneMatch(other -> other.time() > row.time());
  }

  private void outcome(Section section, List<EstimateRow> rows) {
    String reference = analysis.summary().reference();
    text.append('\n')
        .append(
            TerminalText.withoutControls(
                DisplayFormat.heading(section.estimand())
                    + (section.time().isEmpty() ? "" : " at " + section.time())
                    + (section.term().isEmpty() ? "" : ", " + section.term())
                    + ", against "
                    + reference))
        .append('\n');
    List<List<String>> table =
        new ArrayList<>(
            List.of(Stream.concat(Stream.of("strategy", "estimate"), CONTRASTS.stream()).toList()));
    for (EstimateRow row : rows) {
      Stream<String> contrasts =
          CONTRASTS.stream()
              .map(
                  contrast ->
                      analysis.estimates().stream()
                          .filter(
                              other ->
                                  other
                                          .key()
                                          .estimand()
                                          .name()
                                          .equals(section.estimand() + "-" + contrast)
                                      && Double.compare(other.time(), row.time()) == 0)
                          .filter(
                              other ->
                                  other
                                      .key()
                                      .withEstimand(row.key().estimand())
                                      .equals(row.key().against(reference)))
                          .map(TextSummary::format)
                          .findFirst()
                          .orElse(""));
      table.add(Stream.concat(Stream.of(row.key().strategy(), format(row)), contrasts).toList());
    }
    text.append(TerminalText.table(table));
  }

  /**
   * Writes a table for each estimand that is neither an outcome nor a contrast of one, such as a
   * hazard ratio.
   */
  private void otherEstimands() {
    Set<String> shown =
        analysis.estimates().stream()
            .map(row -> row.key().estimand())
            .filter(estimand -> estimand.kind() == Estimand.Kind.OUTCOME)
            .flatMap(
                estimand ->
                    Stream.of("", "-difference", "-ratio").map(suffix -> estimand.name() + suffix))
            .collect(Collectors.toSet());
    Stream<DefinedEstimate> rest =
        estimates.stream()
            .filter(e -> !shown.contains(e.row().key().estimand().name()))
            .filter(
                e ->
                    !(e.row().key().strategy().equals(Strategy.NATURAL)
                        && e.row().estimate() == 0));
    Groups.of(rest, e -> e.row().key().estimand().name())
        .forEach(
            (estimand, rows) ->
                text.append('\n')
                    .append(DisplayFormat.heading(estimand))
                    .append('\n')
                    .append(
                        TerminalText.table(
                            rows.stream().map(e -> List.of(label(e), format(e.row()))).toList())));
  }

  private static String label(DefinedEstimate estimate) {
    double time = estimate.row().time();
    return Stream.of(
            estimate.definition().subject(), Double.isNaN(time) ? "" : "at " + Numbers.format(time))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static String format(EstimateRow row) {
    String method = row.interval().method();
    return DisplayFormat.of(row)
        + (DisplayFormat.hasInterval(row) && !method.startsWith("bootstrap") ? " " + method : "");
  }
}
