package org.regimen.estimator.gformula;

import java.util.List;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.FittedModel;
import org.regimen.api.model.Levels;
import org.regimen.api.model.Prediction;
import org.regimen.api.model.PreparedModel;
import org.regimen.api.model.Restriction;
import org.regimen.formula.Frame;
import org.regimen.formula.Quantity;

/** A variable with unordered levels, drawn from a multinomial logit against the lowest. */
final class CategoricalCovariateModel implements CovariateModel {

  private final Restriction restriction;
  private final double[] levels;
  private final PreparedModel model;

  CategoricalCovariateModel(CovariateResponse response) {
    restriction = response.restriction();

    int[] rows = restriction.fitted(response.candidates());
    Levels found = Levels.of(response.value(), response.values(), rows);
    levels = found.values();
    model = response.prepare("", found.family(), rows);
  }

  @Override
  public List<Quantity> quantities() {
    return restriction.with(model);
  }

  @Override
  public Fitted fit(Sample sample, double[] counts, Result.Builder out) {
    FittedModel fit = model.fit(sample, counts, out);
    return (frame, strategy) -> {
      Prediction prediction = fit.in(frame, strategy);
      double[] modelled = new double[Frame.CAPACITY];
      double[] values = new double[Frame.CAPACITY];
      double[][] eta = new double[levels.length][Frame.CAPACITY];
      double[] cumulative = new double[levels.length];
      return random -> {
        restriction.apply(frame, modelled, values);
        for (int level = 1; level < levels.length; level++) {
          eta[level] = prediction.compute(level - 1, modelled);
        }
        for (int i = 0; i < frame.size(); i++) {
          double share = random.uniform();
          values[i] = modelled[i] == 0 ? values[i] : choose(eta, i, share, cumulative);
        }
        return values;
      };
    };
  }

  private double choose(double[][] eta, int history, double share, double[] cumulative) {
    double top = 0;
    for (double[] logOdds : eta) {
      top = Math.max(top, logOdds[history]);
    }
    double total = 0;
    for (int level = 0; level < levels.length; level++) {
      total += Math.exp(eta[level][history] - top);
      cumulative[level] = total;
    }
    int level = 0;
    while (level + 1 < levels.length && cumulative[level] <= share * total) {
      level++;
    }
    return levels[level];
  }
}
