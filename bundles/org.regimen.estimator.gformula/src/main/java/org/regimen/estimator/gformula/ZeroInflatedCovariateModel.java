package org.regimen.estimator.gformula;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.FittedModel;
import org.regimen.api.model.Prediction;
import org.regimen.api.model.PreparedModel;
import org.regimen.api.model.Restriction;
import org.regimen.formula.Frame;
import org.regimen.formula.Quantity;

/**
 * A zero-inflated lognormal variable: a logistic model of whether it is positive, and a linear
 * model of the logarithm of its positive values.
 */
final class ZeroInflatedCovariateModel implements CovariateModel {
  private final Restriction restriction;
  private final PreparedModel nonzero;
  private final PreparedModel log;
  private final DoubleUnaryOperator clamp;

  ZeroInflatedCovariateModel(CovariateResponse response) {
    response.require(value -> value >= 0, "0 or more");
    restriction = response.restriction();
    double[] values = response.values();
    int[] rows = restriction.fitted(response.candidates());
    nonzero =
        response.prepare(
            "[nonzero]",
            PreparedModel.Family.logistic(Arrays.stream(values).map(Math::signum).toArray()),
            rows);
    log =
        response.prepare(
            "[log]",
            PreparedModel.Family.linear(Arrays.stream(values).map(Math::log).toArray()),
            Arrays.stream(rows).filter(row -> values[row] > 0).toArray());
    clamp = response.clamp(value -> value > 0);
  }

  @Override
  public List<Quantity> quantities() {
    return Stream.concat(restriction.with(nonzero).stream(), log.quantities().stream()).toList();
  }

  @Override
  public Fitted fit(Sample sample, double[] counts, Result.Builder out) {
    FittedModel nonzeroFit = nonzero.fit(sample, counts, out);
    FittedModel logFit = log.fit(sample, counts, out);
    double sigma = logFit.fit().sigma();
    return (frame, strategy) -> {
      Prediction logOdds = nonzeroFit.in(frame, strategy);
      Prediction logMean = logFit.in(frame, strategy);
      double[] positive = new double[Frame.CAPACITY];
      double[] values = new double[Frame.CAPACITY];
      return random -> {
        restriction.apply(frame, positive, values);
        double[] eta = logOdds.compute(0, positive);
        for (int i = 0; i < frame.size(); i++) {
          double share = random.uniform();
          if (positive[i] != 0 && share >= FittedModel.expit(eta[i])) {
            positive[i] = 0;
            values[i] = 0;
          }
        }
        double[] mean = logMean.compute(0, positive);
        for (int i = 0; i < frame.size(); i++) {
          double draw = mean[i] + sigma * random.normal();
          values[i] = positive[i] == 0 ? values[i] : clamp.applyAsDouble(Math.exp(draw));
        }
        return values;
      };
    };
  }
}
