package org.regimen.estimator.gformula;

import java.util.List;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.formula.Frame;
import org.regimen.formula.Quantity;
import org.regimen.stats.RandomStream;

/** The model of a variable given the past, from which its values are drawn. */
interface CovariateModel {

  /** The quantities that a frame must compute for this model. */
  List<Quantity> quantities();

  Fitted fit(Sample sample, double[] counts, Result.Builder out);

  /** The model fitted to one sample. */
  interface Fitted {
    Sampler in(Frame frame, String strategy);
  }

  /** Draws the variable for the histories of one frame. */
  interface Sampler {
    /**
     * Draws the values of the current row. Every history consumes the same count of random numbers,
     * whether or not it needs them, so that all strategies use common random numbers.
     */
    double[] next(RandomStream random);
  }
}
