package org.regimen.report;

import java.util.Arrays;
import java.util.List;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimator;
import org.regimen.api.Key;
import org.regimen.api.Option;
import org.regimen.api.Plot;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Strategy;

/** A test estimator whose risk is the share of subjects with the outcome, plus fixed offsets. */
final class EventShareEstimator implements Estimator {
  private static final Option<Double> SHIFT =
      Option.number("shift", "What it adds to a treated risk.").orElse(0.0);

  private static final Option<Double> LIFT =
      Option.number("lift", "What it adds to every risk.").orElse(0.0);

  @Override
  public String id() {
    return "share";
  }

  @Override
  public String description() {
    return "A share.";
  }

  @Override
  public String citation() {
    return "A & B <1999>.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SHIFT, LIFT);
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    Cohort cohort = analysis.cohort();
    return sample -> {
      double[] counts = sample.rowCounts(cohort.panel());
      double share =
          Arrays.stream(cohort.rows(cohort::endsInEvent)).mapToDouble(row -> counts[row]).sum()
                  / cohort.panel().subjects()
              + analysis.options().get(LIFT);
      Result.Builder out = new Result.Builder();
      for (Strategy strategy : analysis.strategies()) {
        double risk = share + (strategy.isNatural() ? 0 : analysis.options().get(SHIFT));
        out.add(
            Curve.of(
                Key.of(Estimand.RISK, strategy.name()),
                new double[] {0, 1},
                new double[] {0, risk}));
      }
      out.table("own").row().put("x", 1).put("y", 2).put("label", "=1+1");
      out.table("own").row().put("x", 2).put("y", 3).put("label", "<script>");
      out.table("verdicts").row().put("mine", 1);
      out.add(Plot.of("Its own figure.", "own", "x", "Across", "y", "Up"));
      return out.build();
    };
  }
}
