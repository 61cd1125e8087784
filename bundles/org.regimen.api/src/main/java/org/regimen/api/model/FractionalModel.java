package org.regimen.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.api.Findings;
import org.regimen.api.Sample;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.formula.Formula;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Design;
import org.regimen.stats.Fit;
import org.regimen.stats.Regression;

/**
 * A logistic model of a response from 0 to 1 that is given anew at each fit, such as another
 * model's prediction. It is R's {@code glm(family = quasibinomial)}: a row with response q counts q
 * times as a 1 and 1 - q times as a 0. Its coefficients are not tabulated, since an estimator may
 * fit it very many times.
 */
public final class FractionalModel {
  /**
   * A row that departs by more than this from a dropped term's linear dependence needs that term.
   */
  private static final double DEPENDENCE_TOLERANCE = 1e-6;

  private final Panel panel;
  private final int[] rows;
  private final ModelDesign design;
  private final Regression regression;

  /**
   * Builds the design matrix of a model. A term that is constant in its rows, as a lag is at entry,
   * is dropped with a note; {@link #suppose} warns if a prediction needs it.
   *
   * @param name the model's name in findings
   * @param rows the rows that it is fitted on
   */
  public FractionalModel(String name, Formula formula, Panel panel, int[] rows, Findings findings) {
    this.panel = panel;
    this.rows = rows.clone();
    Findings aboutTerms = new Findings();
    design = ModelDesign.of(name, formula, panel, this.rows, aboutTerms);
    aboutTerms.list().forEach(found -> findings.note(found.where(), found.what(), ""));

    int n = rows.length;
    int[] twice = IntStream.range(0, 2 * n).map(i -> rows[i % n]).toArray();
    Design doubled =
        Design.of(
            select(panel.values(design.columns()), twice),
            IntStream.range(0, 2 * n).toArray(),
            formula.hasIntercept());
    regression =
        Regression.logistic(
            doubled, IntStream.range(0, 2 * n).mapToDouble(i -> i < n ? 1 : 0).toArray());
  }

  private static double[][] select(double[][] columns, int[] rows) {
    return Arrays.stream(columns).map(column -> Rows.select(column, rows)).toArray(double[][]::new);
  }

  /** The quantities that it reads. */
  public List<Quantity> quantities() {
    return design.columns();
  }

  /**
   * Evaluates the model's terms in some observed rows with a column set to one value, for {@link
   * Fitted#means}. The column is set only in the current row: its lags and running sums use the
   * observed values of earlier rows.
   *
   * @param where the rows in which to predict
   * @throws InputException if a term has no value in one of those rows
   */
  public Supposed suppose(String column, double value, int[] where, Findings findings) {
    Supposed supposed =
        new Supposed(select(panel.valuesIf(design.columns(), column, value), where), where.clone());
    String premise =
        "With '"
            + column
            + "' at "
            + Numbers.format(value)
            + ", the model '"
            + design.name()
            + "' ";
    for (int j = 0; j < supposed.columns.length; j++) {
      double[] term = supposed.columns[j];
      int[] unknown = Rows.where(where.length, i -> !Double.isFinite(term[i]));
      if (unknown.length > 0) {
        throw new InputException(
            panel.place(where[unknown[0]]),
            premise + "cannot predict: " + design.termName(j + 1) + " has no value.",
            "Look for a missing value, or for a level that is not in the rows fitted.");
      }
    }
    for (int term : design.dropped()) {
      double[] departure = supposed.combine(design.design().dependence(term).orElseThrow());
      if (Arrays.stream(departure).anyMatch(gap -> Math.abs(gap) > DEPENDENCE_TOLERANCE)) {
        findings.warning(
            design.origin(),
            premise
                + "needs the dropped term "
                + design.termName(term)
                + ", whose effect the data cannot tell and which counts as 0.",
            "The estimate rests on that assumption. Use fewer terms, or end follow-up earlier with"
                + " cut_at.");
      }
    }
    return supposed;
  }

  /**
   * Fits the model, and reports separation.
   *
   * @param response a value for each row of the panel, from 0 to 1 in the rows fitted
   * @param counts {@link Sample#rowCounts} of the panel
   * @throws InputException if it does not converge
   */
  public Fitted fit(Sample sample, double[] response, double[] counts, Findings findings) {
    sample.checkCancelled();
    design.requireWeightedRows(counts);
    double[] weights = new double[2 * rows.length];
    for (int i = 0; i < rows.length; i++) {
      double share = response[rows[i]];
      if (!(share >= 0 && share <= 1)) {
        throw new IllegalArgumentException(
            "The response of '" + design.name() + "' is " + share + " at " + panel.place(rows[i]));
      }
      weights[i] = counts[rows[i]] * share;
      weights[rows.length + i] = counts[rows[i]] * (1 - share);
    }
    Fit fit = regression.fit(weights);
    design.check(fit, List.of(design.name()), findings);
    return new Fitted(fit.predictors().get(0).values());
  }

  /** The model's terms in some rows with one column set to a fixed value; see {@link #suppose}. */
  public final class Supposed {
    private final double[][] columns;
    private final int[] where;

    private Supposed(double[][] columns, int[] where) {
      this.columns = columns;
      this.where = where;
    }

    private FractionalModel model() {
      return FractionalModel.this;
    }

    private double[] combine(double[] coefficients) {
      double[] sum = Rows.filled(where.length, coefficients[0]);
      for (int j = 0; j < columns.length; j++) {
        for (int i = 0; i < sum.length; i++) {
          sum[i] += coefficients[j + 1] * columns[j][i];
        }
      }
      return sum;
    }
  }

  /** The model fitted to one response in one sample. */
  public final class Fitted {
    private final double[] coefficients;

    private Fitted(double[] coefficients) {
      this.coefficients = coefficients;
    }

    /**
     * The mean response in each of the rows that were given to {@link #suppose}, in their order.
     */
    public double[] means(Supposed supposed) {
      if (supposed.model() != FractionalModel.this) {
        throw new IllegalArgumentException("The supposition belongs to another model");
      }
      return Arrays.stream(supposed.combine(coefficients)).map(FittedModel::expit).toArray();
    }
  }
}
