package org.regimen.estimator.gformula;

import java.util.List;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.formula.Frame;
import org.regimen.formula.Quantity;
import org.regimen.stats.RandomStream;

/** The model of a variable given the past, from which its values are drawn. */
interface Law {

  /** The quantities that a frame needs for it. */
  List<Quantity> quantities();

  Fitted fit(Sample sample, double[] counts, Result.Builder out);

  /** The law fitted to one sample. */
  interface Fitted {
    Draw in(Frame frame, String strategy);
  }

  /** Draws in one frame. */
  interface Draw {
    /**
     * The values in the current row. It takes the same amount of random numbers for each history,
     * used or not, so that strategies stay in step and share them.
     */
    double[] next(RandomStream random);
  }
}
