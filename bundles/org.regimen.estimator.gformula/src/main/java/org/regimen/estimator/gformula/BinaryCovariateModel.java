package org.regimen.estimator.gformula;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Finding;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.BinaryModel;
import org.regimen.api.model.Restriction;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/** A 0/1 variable. An absorbing one is modelled only while it is 0, and stays 1 after. */
final class BinaryCovariateModel implements CovariateModel {
  private final BinaryModel model;
  private final Quantity canChange;

  BinaryCovariateModel(CovariateResponse response, boolean absorbing) {
    Panel panel = response.panel();
    response.require(value -> value == 0 || value == 1, "0 or 1");
    String origin = response.keys().origin();
    canChange =
        panel.compile(
            Expression.parse(absorbing ? "lag(x) != 1" : "TRUE", origin)
                .replace("x", response.value().source()));
    double[] open = panel.values(canChange);
    double[] values = response.values();
    int[] rows = Rows.among(response.candidates(), row -> open[row] != 0);
    panel.requireFinite(
        response.value(),
        absorbing
            ? IntStream.range(0, values.length).toArray()
            : Restriction.of(response.model(), panel).fitted(rows));
    int[] reverting = Rows.among(response.candidates(), row -> open[row] == 0 && values[row] == 0);
    if (reverting.length > 0) {
      response
          .findings()
          .warning(
              panel.place(reverting[0], response.name()),
              "The variable is modelled as absorbing, but goes back from 1 to 0 in "
                  + panel.count(reverting)
                  + ". No simulated history does.",
              "Use kind: binary, or derive cummax(" + response.name() + ") and model that.");
    }
    model =
        new BinaryModel(
            response.name(),
            response.model(),
            panel,
            rows,
            values,
            Finding.Severity.WARNING,
            response.findings());
  }

  @Override
  public List<Quantity> quantities() {
    return Stream.concat(model.quantities().stream(), Stream.of(canChange)).toList();
  }

  @Override
  public Fitted fit(Sample sample, double[] counts, Result.Builder out) {
    BinaryModel.Fitted fit = model.fit(sample, counts, out);
    return (frame, strategy) -> {
      BinaryModel.InFrame inFrame = fit.in(frame, strategy);
      return random -> inFrame.draw(frame.get(canChange), random);
    };
  }
}
