package org.regimen.api.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.InputException;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.CoxRegression;
import org.regimen.stats.CoxWeights;
import org.regimen.stats.Fit;
import org.regimen.stats.Influence;
import org.regimen.stats.Ties;

/**
 * A Cox model with its knots, levels and strata fixed on the full data. Follow-up may be split at
 * one time, so that each term that reads a treatment has one coefficient up to that time and
 * another after it.
 */
public final class CoxModel {
  private final Panel panel;
  private final ModelDesign design;
  private final Map<List<Double>, Integer> strata = new HashMap<>();
  private final CoxEpisodes episodes;
  private final CoxRegression regression;

  /**
   * What a model is fitted to.
   *
   * @param panel the cohort's panel, perhaps with columns changed
   * @param rows the rows that may be at risk
   * @param event 1 in the rows that end in the event modelled
   * @param split the time after which the treatment's terms have other coefficients; infinite for
   *     no split
   */
  public record Data(Cohort cohort, Panel panel, int[] rows, double[] event, double split) {

    /** The rows in which the outcome was seen, with no split. */
    public static Data of(Cohort cohort, Panel panel, double[] event) {
      return new Data(
          cohort,
          panel,
          cohort.rows(row -> !Double.isNaN(cohort.outcome()[row])),
          event,
          Double.POSITIVE_INFINITY);
    }
  }

  /** Builds the design matrix of a model. The name identifies the model in results and findings. */
  public CoxModel(String name, Model model, Data data, Ties ties, Findings findings) {
    if (model.where().isPresent()) {
      throw new InputException(
          model.origin(), "A Cox model takes no where and otherwise.", "Give the formula alone.");
    }
    if (!model.terms().hasIntercept()) {
      throw new InputException(
          model.origin(), "A Cox model has no intercept to remove.", "Leave out '- 1'.");
    }
    panel = data.panel();
    episodes = CoxEpisodes.of(data);
    design = ModelDesign.ofCox(name, model.terms(), data, episodes, findings);
    double[][] labels = panel.values(design.terms().strata());
    int[] stratum = new int[episodes.rows().length];
    // Without strata(), only the first row is looked up, and all rows stay in stratum 0.
    for (int i = 0; i < (labels.length == 0 ? 1 : stratum.length); i++) {
      stratum[i] =
          strata.computeIfAbsent(label(labels, episodes.rows()[i]), unused -> strata.size());
    }
    regression =
        new CoxRegression(
            design.design(), episodes.start(), episodes.stop(), episodes.event(), stratum, ties);
  }

  private static List<Double> label(double[][] columns, int row) {
    return columns.length == 0
        ? List.of()
        : Arrays.stream(columns).map(column -> column[row] + 0.0).toList();
  }

  /** The quantities that a frame needs in order to predict from this model. */
  public List<Quantity> quantities() {
    return Stream.concat(design.columns().stream(), design.terms().strata().stream()).toList();
  }

  /**
   * The quantity that each coefficient multiplies: element j belongs to coefficient j + 1. The
   * quantity of a split term appears twice, first for the period up to the split and then for the
   * period after it.
   */
  public List<Quantity> columns() {
    return design.columns();
  }

  /** The name of a coefficient's term in the results. Coefficients are numbered from 1. */
  public String term(int coefficient) {
    return design.termName(coefficient);
  }

  /** The time up to which every stratum has someone at risk. */
  public double followedUntil() {
    double[][] labels = panel.values(design.terms().strata());
    Map<List<Double>, Double> ends = new HashMap<>();
    IntStream.range(0, episodes.rows().length)
        .forEach(i -> ends.merge(label(labels, episodes.rows()[i]), episodes.stop()[i], Math::max));
    return Collections.min(ends.values());
  }

  /**
   * The stratum of each of a frame's histories.
   *
   * @throws InputException if a history is in a stratum that the fitted rows do not have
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

  /**
   * Fits the model, and reports its faults.
   *
   * @throws InputException if it has no estimate
   */
  public Fitted fit(Sample sample, CoxWeights weights, Findings findings) {
    sample.checkCancelled();
    CoxWeights ofPieces = weights.select(episodes.rows());
    if (regression.hasEmptyRiskSet(ofPieces)) {
      throw new InputException(
          design.origin(),
          "In the model '"
              + design.name()
              + "', an event comes when nobody is at risk to compare it with.",
          "End follow-up earlier with cut_at, or use fewer strata.");
    }
    Fit fit = regression.fit(ofPieces);
    design.check(fit, List.of(design.name()), findings);
    return new Fitted(fit, ofPieces, sample.isOriginal() ? findings : null);
  }

  /**
   * The model fitted to one sample. Variance matrices are indexed by coefficient number; row and
   * column 0 belong to the intercept, which a Cox model does not estimate.
   */
  public final class Fitted {
    private final Fit fit;
    private final CoxWeights weights;
    private final @Nullable Findings findings;

    private Fitted(Fit fit, CoxWeights weights, @Nullable Findings findings) {
      this.fit = fit;
      this.weights = weights;
      this.findings = findings;
    }

    /** A log hazard ratio: infinite under separation, and NaN if the data do not give it. */
    public double coefficient(int coefficient) {
      return fit.predictors().get(0).estimate(coefficient);
    }

    /** The model-based variance. */
    public double[][] variance() {
      return regression.variance(fit);
    }

    /** Each subject's influence, from which come the sandwich and design-based variances. */
    public Influence influence() {
      return regression.influence(
          fit, weights, piece -> panel.subjectOf(episodes.rows()[piece]), panel.subjects());
    }

    /**
     * Adds the model's rows to the tables of coefficients, models and knots, with standard errors
     * from the given variance matrix.
     */
    public void tabulate(double[][] variance, Result.Builder out) {
      design.tabulate(
          fit,
          "cox",
          List.of(design.name()),
          (part, j) -> Double.isFinite(coefficient(j)) ? Math.sqrt(variance[j][j]) : Double.NaN,
          out);
    }

    /**
     * For each stratum, Breslow's increments of the cumulative baseline hazard at the given times,
     * which must include all event times.
     */
    public double[][] baselineHazard(double[] times) {
      return regression.baselineHazard(fit, weights, times);
    }

    /**
     * Predicts in a frame whose program has the model's quantities, up to the split or after it.
     */
    public Prediction in(Frame frame, String strategy, boolean afterSplit) {
      UnaryOperator<double[]> inPeriod = coefficients -> design.inPeriod(coefficients, afterSplit);
      return new Prediction(design, fit, inPeriod, frame, strategy, findings);
    }
  }
}
