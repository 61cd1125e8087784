package org.regimen.api.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.CoxRegression;
import org.regimen.stats.Fit;
import org.regimen.stats.Ties;

/** A Cox model with its knots, levels and strata fixed on the full data. */
public final class CoxModel {
  private final ModelDesign design;
  private final Map<List<Double>, Integer> strata = new HashMap<>();
  private final double shortestStratum;
  private final CoxRegression regression;
  private final Once<Fit> original;

  /**
   * Builds the design of a model of the rows in which the outcome was seen.
   *
   * @param panel the cohort's panel, perhaps with columns changed
   * @param event 1 in the rows that end in the event modelled
   */
  public CoxModel(
      String name,
      Model model,
      Cohort cohort,
      Panel panel,
      double[] event,
      Ties ties,
      Findings findings) {
    if (model.where().isPresent()) {
      throw new InputException(
          model.origin(), "A Cox model takes no where and otherwise.", "Give the formula alone.");
    }
    if (!model.terms().hasIntercept()) {
      throw new InputException(
          model.origin(), "A Cox model has no intercept to remove.", "Leave out '- 1'.");
    }
    int[] rows = cohort.rows(row -> !Double.isNaN(cohort.outcome()[row]));
    design = new ModelDesign(name, model.terms(), panel, rows, true, findings);
    double[][] labels = panel.values(design.terms().strata());
    int[] stratum = new int[event.length];
    for (int row : rows) {
      stratum[row] = strata.computeIfAbsent(label(labels, row), unused -> strata.size());
    }
    double[] ends = new double[strata.size()];
    Arrays.fill(ends, Double.NEGATIVE_INFINITY);
    Arrays.stream(rows)
        .forEach(row -> ends[stratum[row]] = Math.max(ends[stratum[row]], cohort.stop()[row]));
    shortestStratum = Arrays.stream(ends).min().orElseThrow();
    regression =
        new CoxRegression(design.design(), cohort.start(), cohort.stop(), event, stratum, ties);
    original = new Once<>(() -> regression.fit(Rows.filled(event.length, 1)));
  }

  private static List<Double> label(double[][] columns, int row) {
    return Arrays.stream(columns).map(column -> column[row] + 0.0).toList();
  }

  /** The quantities that a frame needs in order to predict from this model. */
  public List<Quantity> quantities() {
    return Stream.concat(design.columns().stream(), design.terms().strata().stream()).toList();
  }

  /** Fits the model, as {@link PreparedModel#fit} does. */
  public FittedModel fit(Sample sample, double[] counts, Result.Builder out) {
    sample.checkCancelled();
    Fit fit = sample.isOriginal() ? original.get() : regression.refit(counts, original.get());
    design.check(fit, List.of(design.name()), out.findings());
    if (sample.isOriginal()) {
      design.tabulate(fit, "cox", List.of(design.name()), out);
    }
    return new FittedModel(design, fit, counts.length, sample.isOriginal(), out.findings());
  }

  /** The time up to which every stratum has someone at risk. */
  public double followedUntil() {
    return shortestStratum;
  }

  /**
   * For each stratum, Breslow's increments of the baseline hazard at times that include all events.
   */
  public double[][] baselineHazard(FittedModel fit, double[] counts, double[] times) {
    return regression.baselineHazard(fit.fit(), counts, times);
  }

  /**
   * The stratum of each of a frame's histories, or an {@link InputException} if one was not fitted.
   */
  public int[] strata(Frame frame) {
    double[][] labels = design.terms().strata().stream().map(frame::get).toArray(double[][]::new);
    int[] found =
        IntStream.range(0, frame.size())
            .map(i -> strata.getOrDefault(label(labels, i), -1))
            .toArray();
    if (Arrays.stream(found).anyMatch(stratum -> stratum < 0)) {
      throw new InputException(
          design.origin(),
          "The model '" + design.name() + "' must predict in a stratum that is not in the data.",
          "Stratify on fewer variables, or change the strategy.");
    }
    return found;
  }
}
