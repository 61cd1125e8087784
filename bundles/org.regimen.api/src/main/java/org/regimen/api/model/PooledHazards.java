package org.regimen.api.model;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * The pooled logistic models of the outcome's hazard and, if it is modelled, the competing event's.
 */
public final class PooledHazards {
  private final BinaryModel outcome;
  private final @Nullable BinaryModel competing;

  /**
   * Builds the design matrices. The competing event's model uses all rows in which the outcome was
   * observed. The outcome's model uses those of them that have no competing event.
   *
   * @param panel the periods' panel, perhaps with columns changed
   */
  public PooledHazards(
      Cohort periods, Panel panel, Model model, Optional<Model> competingModel, Findings findings) {
    IntPredicate seen = row -> !Double.isNaN(periods.outcome()[row]);
    int[] outcomeRows = periods.rows(seen.and(row -> periods.competing()[row] == 0));
    Optional<BinaryModel> first =
        findings.attempt(
            () ->
                new BinaryModel(
                    "outcome",
                    model,
                    panel,
                    outcomeRows,
                    periods.outcome(),
                    Finding.Severity.WARNING,
                    findings));
    competing =
        competingModel
            .map(
                written ->
                    new BinaryModel(
                        "competing",
                        written,
                        panel,
                        periods.rows(seen),
                        periods.competing(),
                        Finding.Severity.WARNING,
                        findings))
            .orElse(null);
    outcome = findings.require(first);
  }

  /** The quantities that a frame needs in order to predict the hazards. */
  public List<Quantity> quantities() {
    return Stream.concat(Stream.of(outcome), Stream.ofNullable(competing))
        .flatMap(model -> model.quantities().stream())
        .toList();
  }

  /**
   * Fits the models. The returned function takes a frame and a strategy's name, and gives a
   * consumer that adds the hazards of the frame's current row to a {@link RiskTally}.
   */
  public BiFunction<Frame, String, Consumer<RiskTally>> fit(
      Sample sample, double[] counts, Result.Builder out) {
    BinaryModel.Fitted outcomeFit = outcome.fit(sample, counts, out);
    Optional<BinaryModel.Fitted> competingFit =
        Optional.ofNullable(competing).map(model -> model.fit(sample, counts, out));
    double[] none = new double[Frame.CAPACITY];
    return (frame, strategy) -> {
      BinaryModel.InFrame p = outcomeFit.in(frame, strategy);
      Optional<BinaryModel.InFrame> q = competingFit.map(fit -> fit.in(frame, strategy));
      return tally ->
          tally.add(
              frame.row(),
              p.probabilities(),
              q.map(BinaryModel.InFrame::probabilities).orElse(none));
    };
  }
}
