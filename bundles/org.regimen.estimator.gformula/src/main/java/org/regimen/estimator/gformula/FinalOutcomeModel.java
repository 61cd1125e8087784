package org.regimen.estimator.gformula;

import java.util.List;
import java.util.function.BiFunction;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.FittedModel;
import org.regimen.api.model.Prediction;
import org.regimen.api.model.PreparedModel;
import org.regimen.api.model.Restriction;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/** An outcome measured once, at the last time, and modelled on the rows of that time. */
final class FinalOutcomeModel implements OutcomeModel {
  private final int lastStep;
  private final boolean binary;
  private final int[] rows;
  private final Restriction restriction;
  private final PreparedModel model;

  FinalOutcomeModel(Cohort cohort, Panel panel, TimeGrid grid, Model written, Findings findings) {
    lastStep = grid.steps() - 1;
    binary = cohort.outcomeType() == Cohort.OutcomeType.FINAL_BINARY;
    double[] outcome = cohort.outcome();
    rows = cohort.rows(row -> grid.stepOf(row) == lastStep && !Double.isNaN(outcome[row]));
    String end = Numbers.format(grid.times()[lastStep + 1]);
    if (rows.length == 0) {
      throw new InputException(
          written.origin(),
          "No row that ends at the last time, " + end + ", has an outcome.",
          "A final outcome is read there alone; check it, and cut_at.");
    }
    if (rows.length < panel.subjects()) {
      findings.note(
          written.origin(),
          "%d of %d subjects have no outcome at the last time, %s, and are left out of the outcome model alone."
              .formatted(panel.subjects() - rows.length, panel.subjects(), end),
          "");
    }
    restriction = Restriction.of(written, panel);
    restriction.checkData(rows, outcome, binary, Finding.Severity.WARNING, findings);
    PreparedModel.Family family =
        binary ? PreparedModel.Family.logistic(outcome) : PreparedModel.Family.linear(outcome);
    model =
        new PreparedModel(
            "outcome", written.terms(), family, panel, restriction.fitted(rows), findings);
  }

  /** The rows in which the outcome was seen. */
  int[] rows() {
    return rows;
  }

  @Override
  public List<Quantity> quantities() {
    return restriction.with(model);
  }

  @Override
  public BiFunction<Frame, String, Tracker> fit(
      Sample sample, double[] counts, Result.Builder out) {
    FittedModel fit = model.fit(sample, counts, out);
    return (frame, strategy) -> {
      Prediction prediction = fit.in(frame, strategy);
      double[] modelled = new double[Frame.CAPACITY];
      return (tally, means) -> {
        if (frame.row() == lastStep) {
          restriction.apply(frame, modelled, means);
          double[] eta = prediction.compute(0, modelled);
          for (int i = 0; i < frame.size(); i++) {
            means[i] = modelled[i] == 0 ? means[i] : binary ? FittedModel.expit(eta[i]) : eta[i];
          }
        }
      };
    };
  }
}
