package org.regimen.weights;

import java.util.List;
import java.util.stream.IntStream;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.BinaryModel;
import org.regimen.api.model.FittedModel;
import org.regimen.api.model.PreparedModel;
import org.regimen.data.InputException;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Quantity;

/** A model of the treatment: the probability, or the density, of what each row received. */
interface TreatmentModel {

  /** The columns of its design. */
  List<Quantity> quantities();

  /**
   * Fits the model, and returns each row's probability or density of the treatment received; 1 in
   * rows where treatment is not modelled.
   */
  double[] fit(Sample sample, double[] counts, Result.Builder out);

  /** A logistic model. */
  record Binary(BinaryModel model, double[] treated) implements TreatmentModel {
    @Override
    public List<Quantity> quantities() {
      return model.quantities();
    }

    @Override
    public double[] fit(Sample sample, double[] counts, Result.Builder out) {
      double[] p = model.fit(sample, counts, out).probabilities();
      for (int row = 0; row < p.length; row++) {
        p[row] = Double.isNaN(p[row]) ? 1 : treated[row] == 1 ? p[row] : 1 - p[row];
      }
      return p;
    }
  }

  /** A multinomial logistic model. Levels are coded from 0, which is the reference level. */
  record Categorical(PreparedModel model, double[] codes, int[] rows) implements TreatmentModel {
    @Override
    public List<Quantity> quantities() {
      return model.quantities();
    }

    @Override
    public double[] fit(Sample sample, double[] counts, Result.Builder out) {
      FittedModel fit = model.fit(sample, counts, out);
      double[][] eta =
          IntStream.range(0, fit.fit().predictors().size())
              .mapToObj(fit::linearPredictor)
              .toArray(double[][]::new);
      double[] p = Rows.filled(counts.length, 1);
      for (int row : rows) {
        double own = codes[row] == 0 ? 0 : eta[(int) codes[row] - 1][row];
        double total = Math.exp(-own);
        for (double[] level : eta) {
          total += Math.exp(level[row] - own);
        }
        p[row] = 1 / total;
      }
      return p;
    }
  }

  /** A normal density with a linear mean and the standard deviation sqrt(RSS / n). */
  record Continuous(PreparedModel model, double[] dose, int[] rows, String origin)
      implements TreatmentModel {
    @Override
    public List<Quantity> quantities() {
      return model.quantities();
    }

    @Override
    public double[] fit(Sample sample, double[] counts, Result.Builder out) {
      FittedModel fit = model.fit(sample, counts, out);
      double sigma = fit.fit().sigma();
      Range range = Range.of(dose);
      if (!(sigma > 1e-7 * (range.greatest() - range.least()))) {
        throw new InputException(
            origin,
            "The model predicts the treatment exactly, so it has no density to weight by.",
            "Remove the terms that determine it.");
      }
      double[] mean = fit.linearPredictor(0);
      double[] density = Rows.filled(counts.length, 1);
      for (int row : rows) {
        double z = (dose[row] - mean[row]) / sigma;
        density[row] = Math.exp(-z * z / 2) / (sigma * Math.sqrt(2 * Math.PI));
      }
      return density;
    }
  }
}
