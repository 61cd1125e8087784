package org.regimen.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regimen.api.Key;
import org.regimen.engine.Row;
import org.regimen.report.figure.AtRisk;
import org.regimen.report.figure.ForestPlot;
import org.regimen.report.figure.LineChart;

/** Sets side by side the analyses that estimate the same thing. Each figure holds one estimand. */
record ComparisonSection(SavedRun run, Page page) {
  private static final int MOST_GROUPS = 12;

  private record Item(String analysis, Row row) {}

  /**
   * What two estimates must share to be the same quantity. One with no time spans its follow-up.
   */
  private record Quantity(Key key, double time, String target, String end) {}

  private Map<Quantity, List<Item>> shared() {
    Stream<Item> items =
        run.analyses().stream()
            .flatMap(
                analysis -> run.estimates(analysis).stream().map(row -> new Item(analysis, row)))
            .filter(
                item -> item.row().isEffectOrOutcome() && run.concernsTreatment(item.row().key()));
    Map<Quantity, List<Item>> groups =
        Curves.group(
            items,
            item ->
                new Quantity(
                    item.row().key(),
                    item.row().time(),
                    run.target(item.analysis()),
                    Double.isNaN(item.row().time()) ? run.fact(item.analysis(), "end") : ""));
    groups.values().removeIf(group -> group.size() < 2);
    return groups;
  }

  private List<Sheet.Line> differences() {
    return run.sheet("comparisons").lines().stream()
        .filter(line -> run.concernsTreatment(line.row().key()))
        .toList();
  }

  /** Says for each pair of analyses whether they disagree. */
  void verdict() {
    Curves.group(differences().stream(), line -> List.of(line.text("analysis"), line.text("other")))
        .forEach(
            (pair, lines) -> {
              List<Sheet.Line> apart =
                  lines.stream().filter(line -> line.text("verdict").equals("disagree")).toList();
              String names = "\u201C" + pair.get(0) + "\u201D and \u201C" + pair.get(1) + "\u201D";
              if (apart.isEmpty()) {
                page.paragraph(
                    names
                        + " are compatible: every difference between them has an interval that includes 0.");
              } else {
                Row first = apart.get(0).row();
                page.paragraph(
                    "warning",
                    names
                        + " disagree on "
                        + (lines.size() == 1
                            ? ""
                            : apart.size()
                                + " of the "
                                + lines.size()
                                + " quantities that they share, such as ")
                        + "the "
                        + first.key().estimand().name().replace('-', ' ')
                        + " of "
                        + run.describe(first.key(), first.time())
                        + ". Unless that is chance, a model or an assumption of one of them is wrong.");
              }
            });
  }

  void write() {
    if (run.analyses().size() < 2) {
      return;
    }
    page.section("The methods compared");
    Map<Quantity, List<Item>> shared = shared();
    if (shared.isEmpty()) {
      page.paragraph("No two analyses estimate the same quantity, so there is nothing to compare.");
      return;
    }
    curves();
    Curves.group(shared.entrySet().stream(), entry -> entry.getKey().key().estimand().name())
        .forEach(
            (estimand, groups) -> {
              for (int from = 0; from < groups.size(); from += MOST_GROUPS) {
                forest(estimand, groups.subList(from, Math.min(groups.size(), from + MOST_GROUPS)));
              }
            });
    page.table(
        "Differences between analyses, from their shared resamples",
        "comparisons.csv",
        List.of("Analysis", "Minus", "Estimand", "Of", "Difference", "Verdict"),
        differences().stream().map(this::cells).toList());
    page.paragraph(
        "aside",
        "A difference has an interval only if both analyses have replicates from the same seed and the same resampling design. Ratios are compared on the log scale.");
  }

  private List<String> cells(Sheet.Line line) {
    Row saved = line.row();
    Row gap =
        new Row(
            saved.key(),
            saved.time(),
            line.number("difference"),
            saved.interval(),
            Double.NaN,
            saved.interval(),
            0);
    String estimand = saved.key().estimand().name();
    return List.of(
        line.text("analysis"),
        line.text("other"),
        Curves.title(estimand).replace("(%)", "(points)")
            + (line.text("scale").equals("log") ? ", log" : ""),
        run.describe(saved.key(), saved.time()),
        Digits.of(gap, Curves.factor(estimand), Curves.factor(estimand) == 1 ? 3 : 2),
        line.text("verdict"));
  }

  private void forest(String estimand, List<Map.Entry<Quantity, List<Item>>> groups) {
    double factor = Curves.factor(estimand);
    Function<Item, ForestPlot.Entry> entry =
        item -> {
          Row row = item.row();
          return new ForestPlot.Entry(
              item.analysis(),
              run.analyses().indexOf(item.analysis()),
              factor * row.estimate(),
              factor * row.interval().lower(),
              factor * row.interval().upper(),
              Digits.of(row, factor, factor == 1 ? 2 : 1).replace('-', '\u2212'));
        };
    List<ForestPlot.Group> drawn =
        groups.stream()
            .map(
                group ->
                    new ForestPlot.Group(
                        title(group.getKey()), group.getValue().stream().map(entry).toList()))
            .toList();
    double neutral =
        estimand.endsWith("ratio") ? 1 : estimand.endsWith("difference") ? 0 : Double.NaN;
    page.figure(
        "comparison " + estimand,
        Digits.heading(estimand) + " by each analysis, with its interval.",
        new ForestPlot(drawn, Curves.title(estimand), neutral));
  }

  private String title(Quantity quantity) {
    return run.describe(quantity.key(), quantity.time())
        + (quantity.target().isEmpty() ? "" : ", " + quantity.target());
  }

  private void curves() {
    Stream<Item> risks =
        run.analyses().stream()
            .flatMap(analysis -> run.curves(analysis).stream().map(row -> new Item(analysis, row)))
            .filter(
                item ->
                    item.row().key().estimand().name().equals("risk")
                        && item.row().isEffectOrOutcome());
    List<LineChart.Pane> panes = new ArrayList<>();
    Curves.group(
            risks,
            item -> new Quantity(item.row().key(), Double.NaN, run.target(item.analysis()), ""))
        .forEach(
            (quantity, items) -> {
              List<LineChart.Series> lines =
                  Curves.group(items.stream(), Item::analysis).entrySet().stream()
                      .map(
                          line ->
                              Curves.series(
                                  line.getKey(), line.getValue().stream().map(Item::row).toList()))
                      .toList();
              if (lines.size() > 1) {
                panes.add(new LineChart.Pane(title(quantity), Curves.title("risk"), lines, true));
              }
            });
    Curves.draw(
        page,
        "comparison curves",
        "The risk of "
            + run.outcome()
            + " under each strategy, by each analysis. Any bands are pointwise bootstrap intervals.",
        new LineChart(panes, run.timeTitle(), true, run.analyses(), AtRisk.NONE));
  }
}
