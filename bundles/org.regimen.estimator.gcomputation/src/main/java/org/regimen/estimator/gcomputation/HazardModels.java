package org.regimen.estimator.gcomputation;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.PooledHazards;
import org.regimen.api.model.RiskTally;
import org.regimen.api.model.TimeGrid;
import org.regimen.formula.Frame;
import org.regimen.formula.Quantity;

/**
 * The models that predict the hazards of the outcome, and of any competing event, from a baseline
 * row.
 */
interface HazardModels {

  List<Quantity> quantities();

  /** The time of entry, then the end of each interval in which there is a hazard. */
  double[] times();

  /**
   * For each interval, the mean time from an outcome to the interval's end. It is 0 by default,
   * which suits intervals that end at the event times.
   */
  default double[] eventLeads(double[] counts) {
    return new double[times().length - 1];
  }

  /**
   * Fits the models. The returned function takes a frame and a strategy's name, and gives an action
   * that adds the hazards of the frame's histories, over all of follow-up, to a tally.
   */
  BiFunction<Frame, String, Consumer<RiskTally>> fit(
      Sample sample, double[] counts, Result.Builder out);

  /** Logistic models pooled over the intervals of a grid. */
  record PooledLogistic(PooledHazards models, TimeGrid grid) implements HazardModels {
    @Override
    public List<Quantity> quantities() {
      return models.quantities();
    }

    @Override
    public double[] times() {
      return grid.times();
    }

    @Override
    public double[] eventLeads(double[] counts) {
      return grid.eventLeads(counts);
    }

    @Override
    public BiFunction<Frame, String, Consumer<RiskTally>> fit(
        Sample sample, double[] counts, Result.Builder out) {
      BiFunction<Frame, String, Consumer<RiskTally>> fitted = models.fit(sample, counts, out);
      return (frame, strategy) -> {
        Consumer<RiskTally> addRow = fitted.apply(frame, strategy);
        return tally -> {
          while (frame.row() < grid.steps()) {
            grid.setClock(frame);
            addRow.accept(tally);
            frame.advance();
          }
        };
      };
    }
  }
}
