package org.regimen.estimator.gformula;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.PooledHazards;
import org.regimen.api.model.RiskTally;
import org.regimen.formula.Frame;
import org.regimen.formula.Quantity;

/**
 * The outcome model, which gives each simulated history its cumulative risk or the mean of its
 * final outcome.
 */
interface OutcomeModel {

  List<Quantity> quantities();

  /** Fits the model. The returned function makes a tracker from a frame and a strategy's name. */
  BiFunction<Frame, String, Tracker> fit(Sample sample, double[] counts, Result.Builder out);

  /** Accumulates the predicted outcome of one frame's histories, row by row. */
  interface Tracker {
    /** Brings the tally, and each history's value, up to the end of the current row. */
    void update(RiskTally tally, double[] values);
  }

  /** An event, whose hazard is modelled in every row. */
  record Event(PooledHazards hazards) implements OutcomeModel {
    @Override
    public List<Quantity> quantities() {
      return hazards.quantities();
    }

    @Override
    public BiFunction<Frame, String, Tracker> fit(
        Sample sample, double[] counts, Result.Builder out) {
      BiFunction<Frame, String, Consumer<RiskTally>> fitted = hazards.fit(sample, counts, out);
      return (frame, strategy) -> {
        Consumer<RiskTally> addHazards = fitted.apply(frame, strategy);
        return (tally, risks) -> {
          addHazards.accept(tally);
          double[] failing = tally.failing();
          for (int i = 0; i < frame.size(); i++) {
            risks[i] += failing[i];
          }
        };
      };
    }
  }
}
