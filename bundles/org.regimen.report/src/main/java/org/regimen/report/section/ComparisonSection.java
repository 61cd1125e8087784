package org.regimen.report.section;

import java.util.List;
import org.regimen.api.Option;
import org.regimen.data.Numbers;
import org.regimen.engine.comparison.DefinedEstimate;
import org.regimen.engine.comparison.PairVerdict;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.SavedRun;
import org.regimen.report.store.SavedTable;

/**
 * The report's section that compares analyses of the same quantity, and says whether they agree.
 */
public record ComparisonSection(SavedRun run, PageBuilder page) {

  /** The estimates of each quantity that two or more analyses have. */
  private List<List<DefinedEstimate>> shared() {
    return Groups.of(run.answers().stream(), DefinedEstimate::identity).values().stream()
        .filter(same -> same.stream().map(DefinedEstimate::analysis).distinct().count() > 1)
        .toList();
  }

  /** Says for each pair of analyses whether they disagree. */
  public void verdict() {
    if (!run.hasMeanings() && !run.savedTable("comparisons").lines().isEmpty()) {
      page.paragraph(
          "There is no verdict on whether the analyses agree. These results judged each difference alone,"
              + " which often finds disagreement by chance. Run the study again for a verdict.");
    }
    VerdictText words = new VerdictText(run.verdicts(), DisplayFormat::quoted);
    words.disagreements().forEach(text -> page.paragraph("warning", text));
    if (!words.disagreements().isEmpty()) {
      page.paragraph(VerdictText.CONSEQUENCE);
    }
    words.compatibleAndUnjudged().forEach(page::paragraph);
  }

  public void write() {
    if (run.analyses().size() < 2) {
      return;
    }
    page.section("The methods compared");
    List<List<DefinedEstimate>> shared = shared();
    if (shared.isEmpty()) {
      page.paragraph("No two analyses estimate the same quantity, so there is nothing to compare.");
      return;
    }
    page.table(
        "One test of each pair, over all that it shares",
        "verdicts.csv",
        List.of(
            "Analysis",
            "Other",
            "Verdict",
            "Quantities",
            "p",
            "p in the study",
            "Size",
            "Widest gap"),
        run.verdicts().stream()
            .filter(verdict -> verdict.kind() != PairVerdict.Kind.NONE)
            .map(ComparisonSection::cells)
            .toList());
    ComparisonFigures figures = new ComparisonFigures(run, page);
    figures.curves();
    figures.forestPlots("comparison", shared);
    page.table(
        "Differences between analyses, from their shared resamples",
        "comparisons.csv",
        List.of("Analysis", "Minus", "Estimand", "Of", "Difference", "Size", "Verdict"),
        run.savedTable("comparisons").lines().stream().map(this::cells).toList());
    page.paragraph(
        "aside",
        "A difference has an interval only if both analyses have replicates from the same seed and the same resampling design."
            + " Ratios are compared on the log scale. A gap's size is in standard errors of the less precise estimate."
            + " The intervals are each difference's own, so among many of them some exclude 0 by chance.");
  }

  private static List<String> cells(PairVerdict verdict) {
    return List.of(
        verdict.analysis(),
        verdict.other(),
        Option.spell(verdict.kind()),
        Integer.toString(verdict.quantities()),
        Numbers.round(verdict.pValue(), 2),
        Numbers.round(verdict.studyPValue(), 2),
        Numbers.round(verdict.size(), 2),
        verdict.size() == 0 ? "" : verdict.reason());
  }

  private List<String> cells(SavedTable.Line line) {
    EstimateRow saved = line.row();
    EstimateRow gap =
        new EstimateRow(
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
        CurveCharts.title(estimand).replace("(%)", "(points)")
            + (line.text("scale").equals("log") ? ", log" : ""),
        run.describe(saved.key(), saved.time()),
        DisplayFormat.of(
            gap,
            CurveCharts.displayFactor(estimand),
            CurveCharts.displayFactor(estimand) == 1 ? 3 : 2),
        Numbers.round(line.number("size"), 2),
        line.text("verdict"));
  }
}
