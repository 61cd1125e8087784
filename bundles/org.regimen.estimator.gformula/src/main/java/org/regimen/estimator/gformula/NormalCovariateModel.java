package org.regimen.estimator.gformula;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.FittedModel;
import org.regimen.api.model.NormalData;
import org.regimen.api.model.Prediction;
import org.regimen.api.model.PreparedModel;
import org.regimen.api.model.Restriction;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.formula.Frame;
import org.regimen.formula.Quantity;
import org.regimen.stats.TruncatedNormal;

/** A normal variable, truncated or not, with a linear mean and a constant standard deviation. */
final class NormalCovariateModel implements CovariateModel {
  private final double lower;
  private final double upper;
  private final boolean truncated;
  private final Restriction restriction;
  private final PreparedModel model;
  private final DoubleUnaryOperator clamp;

  NormalCovariateModel(CovariateResponse response) {
    lower = response.keys().find(CovariateOptions.LOWER).orElse(Double.NEGATIVE_INFINITY);
    upper = response.keys().find(CovariateOptions.UPPER).orElse(Double.POSITIVE_INFINITY);
    truncated = Double.isFinite(lower) || Double.isFinite(upper);
    response.require(
        value -> value >= lower && value <= upper,
        "from " + Numbers.format(lower) + " to " + Numbers.format(upper));
    restriction = response.restriction();
    double[] values = response.values();
    PreparedModel.Family family =
        truncated
            ? PreparedModel.Family.truncatedNormal(values, lower, upper)
            : PreparedModel.Family.linear(values);
    int[] rows = restriction.fitted(response.candidates());
    model = response.prepare("", family, rows);
    NormalData.check(
        response.name(),
        Rows.select(values, rows),
        response.keys().origin(),
        "binary, categorical, or for many zeros zero-inflated-lognormal",
        response.findings());
    clamp = response.clamp(value -> true);
  }

  @Override
  public List<Quantity> quantities() {
    return restriction.with(model);
  }

  @Override
  public Fitted fit(Sample sample, double[] counts, Result.Builder out) {
    FittedModel fit = model.fit(sample, counts, out);
    double sigma = fit.fit().sigma();
    return (frame, strategy) -> {
      Prediction prediction = fit.in(frame, strategy);
      double[] modelled = new double[Frame.CAPACITY];
      double[] values = new double[Frame.CAPACITY];
      return random -> {
        restriction.apply(frame, modelled, values);
        double[] mean = prediction.compute(0, modelled);
        for (int i = 0; i < frame.size(); i++) {
          // Every history draws, so that strategies which model different histories share their
          // random numbers.
          double normal = random.normal();
          double share = truncated ? random.uniform() : 0;
          if (modelled[i] != 0) {
            double draw = mean[i] + sigma * normal;
            values[i] =
                clamp.applyAsDouble(
                    draw >= lower && draw <= upper ? draw : drawTruncated(mean[i], sigma, share));
          }
        }
        return values;
      };
    };
  }

  /**
   * Draws from the truncated normal by inversion, to replace a normal draw that fell outside the
   * bounds. A draw inside the bounds already has the truncated distribution.
   */
  private double drawTruncated(double mean, double sigma, double share) {
    double z = new TruncatedNormal((lower - mean) / sigma, (upper - mean) / sigma).quantile(share);
    return Math.max(lower, Math.min(upper, mean + sigma * z));
  }
}
