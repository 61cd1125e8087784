package org.regimen.api.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.regimen.api.Findings;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.Rows;
import org.regimen.formula.Formula;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Coefficients;
import org.regimen.stats.Design;
import org.regimen.stats.Fit;
import org.regimen.stats.Regression;
import org.regimen.stats.kernel.BlockArithmetic;

/**
 * A regression with its knots, levels and design fixed on the full data. A bootstrap replicate
 * takes its starting values from the full-data fit. Dependent terms, separation, a constant
 * response and failure to converge are reported by model and term.
 */
public final class PreparedModel {
  private final ModelDesign design;
  private final Family family;
  private final Regression regression;
  private final Lazy<Fit> original;

  /** A kind of regression with its response, which has a value for each row of the panel. */
  public static final class Family {
    private final String name;
    private final Function<Design, Regression> regression;
    private final List<String> suffixes;
    private final Optional<double[]> priorWeights;

    private Family(String name, Function<Design, Regression> regression, List<String> suffixes) {
      this(name, regression, suffixes, Optional.empty());
    }

    private Family(
        String name,
        Function<Design, Regression> regression,
        List<String> suffixes,
        Optional<double[]> prior) {
      this.name = name;
      this.regression = regression;
      this.suffixes = suffixes;
      this.priorWeights = prior;
    }

    /** This family with a fixed weight for each row, such as the inverse of a sampling fraction. */
    public Family weighted(double[] weights) {
      return new Family(name, regression, suffixes, Optional.of(weights));
    }

    private double[] weigh(double[] counts) {
      return priorWeights.map(weights -> Rows.product(weights, counts)).orElse(counts);
    }

    /** Logistic regression of a 0/1 response. */
    public static Family logistic(double[] response) {
      return new Family("logistic", design -> Regression.logistic(design, response), List.of(""));
    }

    /** Linear regression. */
    public static Family linear(double[] response) {
      return new Family("linear", design -> Regression.linear(design, response), List.of(""));
    }

    /** A truncated normal regression; either bound may be infinite. */
    public static Family truncatedNormal(double[] response, double lower, double upper) {
      return new Family(
          "truncated-normal",
          design -> Regression.truncatedNormal(design, response, lower, upper),
          List.of(""));
    }

    /**
     * Multinomial logistic regression. The response holds indices into the labels, and the first
     * label is the reference level.
     */
    public static Family multinomial(double[] response, List<String> labels) {
      return new Family(
          "multinomial",
          design -> Regression.multinomial(design, response, labels.size()),
          labels.stream().skip(1).map(label -> "[" + label + "]").toList());
    }
  }

  /**
   * Builds the design matrix of a model.
   *
   * @param name the model's name in the results
   * @param rows the rows that it is fitted on
   */
  public PreparedModel(
      String name, Formula formula, Family family, Panel panel, int[] rows, Findings findings) {
    this.family = family;
    design = ModelDesign.of(name, formula, panel, rows, findings);
    regression = family.regression.apply(design.design());
    original =
        new Lazy<>(() -> regression.fit(family.weigh(Rows.filled(panel.table().rowCount(), 1))));
  }

  /** The quantities that a frame needs in order to predict from this model. */
  public List<Quantity> quantities() {
    return design.columns();
  }

  /**
   * Fits the model, and adds its warnings to the result. For the original sample it also adds the
   * model's rows to the tables of coefficients, models and knots.
   *
   * @param counts how often each row of the model's panel counts: {@link Sample#rowCounts}, or
   *     those times weights of the estimator's own, such as 0 outside a fold
   * @throws org.regimen.data.InputException if it does not converge
   */
  public FittedModel fit(Sample sample, double[] counts, Result.Builder out) {
    sample.checkCancelled();
    design.requireWeightedRows(counts);
    Fit fit =
        sample.isOriginal()
            ? fitOriginal(counts)
            : regression.refit(family.weigh(counts), original.get());
    List<String> parts = family.suffixes.stream().map(suffix -> design.name() + suffix).toList();
    design.check(fit, parts, out.findings());
    if (sample.isOriginal()) {
      design.tabulate(fit, family.name, parts, Coefficients::standardError, out);
    }
    return new FittedModel(design, fit, counts.length, sample.isOriginal(), out.findings());
  }

  private Fit fitOriginal(double[] counts) {

    return BlockArithmetic.allBetween(counts, 1, 1, counts.length)
        ? original.get()
        : regression.fit(family.weigh(counts));
  }
}
