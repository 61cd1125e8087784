package org.regimen.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.Rows;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.RandomStream;
import org.regimen.stats.kernel.BlockArithmetic;

/**
 * A logistic model for the probability of a 0/1 variable in each row. Where the model's {@code
 * where} condition fails, the probability is the value of its {@code otherwise}.
 */
public final class BinaryModel {
  private static final double[] IF_BELOW = {1, 0, 0};
  private final Panel panel;
  private final Restriction restriction;
  private final PreparedModel model;
  private final int[] notFitted;
  private final int[] excluded;

  /**
   * Builds the design matrix of a model.
   *
   * @param candidates the rows to which the model applies, before its {@code where} restricts them
   * @param contradiction the severity of the finding if the data contradict {@code otherwise}
   */
  public BinaryModel(
      String name,
      Model written,
      Panel panel,
      int[] candidates,
      double[] response,
      Finding.Severity contradiction,
      Findings findings) {
    this(
        name,
        written,
        panel,
        candidates,
        response,
        UnaryOperator.identity(),
        contradiction,
        findings);
  }

  /**
   * Builds the design matrix of a model after applying {@code change} to its logistic family, for
   * example to add fixed weights with {@link PreparedModel.Family#weighted}.
   */
  public BinaryModel(
      String name,
      Model written,
      Panel panel,
      int[] candidates,
      double[] response,
      UnaryOperator<PreparedModel.Family> change,
      Finding.Severity contradiction,
      Findings findings) {
    this.panel = panel;
    restriction = Restriction.of(written, panel);
    restriction.checkData(candidates, response, true, contradiction, findings);
    int[] fitted = restriction.fitted(candidates);
    boolean[] isFitted = new boolean[panel.table().rowCount()];
    for (int row : fitted) {
      isFitted[row] = true;
    }
    notFitted = Rows.where(isFitted.length, row -> !isFitted[row]);
    excluded = restriction.excluded(candidates);
    model =
        new PreparedModel(
            name,
            written.terms(),
            change.apply(PreparedModel.Family.logistic(response)),
            panel,
            fitted,
            findings);
  }

  /** The quantities that a frame needs in order to predict from this model. */
  public List<Quantity> quantities() {
    return restriction.with(model);
  }

  /** Fits the model, as {@link PreparedModel#fit} does. */
  public Fitted fit(Sample sample, double[] counts, Result.Builder out) {
    return new Fitted(model.fit(sample, counts, out));
  }

  /**
   * The fitted model's predictions for the histories of one frame. A returned array is overwritten
   * by the next call.
   */
  public final class InFrame {
    private final Frame frame;
    private final Prediction prediction;
    private final double[] modelled = new double[Frame.CAPACITY];
    private final double[] values = new double[Frame.CAPACITY];
    private final double[] scratch = new double[Frame.CAPACITY];

    private InFrame(Frame frame, Prediction prediction) {
      this.frame = frame;
      this.prediction = prediction;
    }

    /** Each history's probability in the current row. */
    public double[] probabilities() {
      return probabilities(Prediction.ALL_HISTORIES);
    }

    /**
     * Draws a 0 or 1 for each history. Every history consumes one uniform number, even if it is not
     * drawn, so that the random stream stays aligned between strategies.
     *
     * @param open not 0 for the histories that are drawn; the others get 1
     */
    public double[] draw(double[] open, RandomStream random) {
      int size = frame.size();
      double[] p = probabilities(open);
      random.uniforms(scratch, size);
      BlockArithmetic.compare(scratch, p, IF_BELOW, values, size);
      BlockArithmetic.choose(open, values, Prediction.ALL_HISTORIES, values, size);
      return values;
    }

    private double[] probabilities(double[] needed) {
      int size = frame.size();
      restriction.apply(frame, needed, modelled, values);
      BlockArithmetic.expit(prediction.compute(0, modelled), scratch, size);
      BlockArithmetic.choose(modelled, scratch, values, values, size);
      if (!BlockArithmetic.allBetween(values, 0, 1, size)) {
        for (int i = 0; i < size; i++) {
          if (needed[i] != 0 && (values[i] < 0 || values[i] > 1)) {
            throw restriction.notProbability();
          }
        }
      }
      return values;
    }
  }

  /** The model fitted to one sample. */
  public final class Fitted {
    private final FittedModel fit;

    private Fitted(FittedModel fit) {
      this.fit = fit;
    }

    /** The probability in each candidate row of the panel, and NaN in the other rows. */
    public double[] probabilities() {
      double[] eta = fit.linearPredictor(0);
      double[] p = new double[eta.length];
      BlockArithmetic.expit(eta, p, eta.length);
      for (int row : notFitted) {
        p[row] = Double.NaN;
      }
      if (excluded.length > 0) {
        double[] otherwise = panel.values(restriction.otherwise());
        Arrays.stream(excluded).forEach(row -> p[row] = otherwise[row]);
      }
      return p;
    }

    /** Predicts in a frame whose program has the model's quantities, under the named strategy. */
    public InFrame in(Frame frame, String strategy) {
      return new InFrame(frame, fit.in(frame, strategy));
    }
  }
}
