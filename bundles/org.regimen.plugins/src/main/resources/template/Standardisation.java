package org.example.estimator;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Strategy;
import org.regimen.api.model.Intervention;
import org.regimen.api.model.Leaks;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Distinct;
import org.regimen.stats.ProductLimit;

/**
 * The risk under treatment a is the sum over strata s of P(s) risk(a, s), where risk(a, s) is the
 * Kaplan-Meier estimate (Aalen-Johansen, with a competing event) among those in s who had a.
 */
final class Standardisation implements Prepared {
  private final Cohort cohort;
  private final Panel panel;
  private final String origin;
  private final double[] stratumOfSubject;
  private final double[] times;
  private final ProductLimit kaplanMeier;

  /** For each strategy, whether a row follows it. */
  private final Map<String, IntPredicate> follows = new LinkedHashMap<>();

  /** Runs once: it checks the data and works out all that is the same in every resample. */
  Standardisation(Analysis analysis) {
    cohort = analysis.cohort();
    panel = cohort.panel();
    origin = analysis.options().origin();
    if (cohort.outcomeType() != Cohort.OutcomeType.EVENT) {
      throw new InputException(origin, "The outcome must be an event.", "Use another estimator.");
    }
    Quantity strata =
        panel.compile(
            analysis.options().find(StandardisedRisk.STRATA).orElse(Expression.parse("1", origin)));
    Leaks.check(cohort, List.of(strata), analysis.findings());
    int[] entries = cohort.rows(cohort::isFirst);
    stratumOfSubject = Rows.select(panel.requireFinite(strata, entries), entries);
    times = cohort.eventTimes(analysis.reportTimes());
    kaplanMeier =
        new ProductLimit(cohort.start(), cohort.stop(), cohort.outcome(), cohort.competing());
    for (Strategy strategy : analysis.strategies()) {
      follows.put(strategy.name(), strategy.isNatural() ? row -> true : followers(strategy));
    }
  }

  private IntPredicate followers(Strategy strategy) {
    String treatment = cohort.treatments().get(0);
    Map<String, Double> set =
        new Intervention(strategy, panel, cohort.treatments()).constants().orElse(Map.of());
    if (set.size() != 1 || !set.containsKey(treatment) || panel.varies(treatment)) {
      throw new InputException(
          strategy.origin(),
          "This estimator needs a treatment that never changes, and strategies that set a"
              + " constant.",
          "Leave '" + strategy.name() + "' out of the analysis with its strategies key.");
    }
    double[] received = panel.values(panel.compile(Expression.column(treatment, origin)));
    double value = set.get(treatment);
    return row -> received[row] == value;
  }

  /** Runs for the cohort and for each resample, on many threads, so it changes no field. */
  @Override
  public Result estimate(Sample sample) {
    double[] counts = sample.rowCounts(panel);
    Result.Builder result = new Result.Builder();
    for (String strategy : follows.keySet()) {
      double[] risk = new double[times.length];
      for (double stratum : Distinct.of(stratumOfSubject)) {
        sample.checkCancelled();
        double share = share(stratum, sample);
        if (share > 0) {
          double[] own = kaplanMeier.risk(weights(strategy, stratum, counts), times);
          Arrays.setAll(risk, k -> risk[k] + share * own[k]);
        }
      }
      result.addRisk(Curve.of(Key.of(Estimand.RISK, strategy), times, risk));
    }
    return result.build();
  }

  private double share(double stratum, Sample sample) {
    double inside = 0;
    double all = 0;
    for (int subject = 0; subject < panel.subjects(); subject++) {
      inside += stratumOfSubject[subject] == stratum ? sample.count(subject) : 0;
      all += sample.count(subject);
    }
    return inside / all;
  }

  private double[] weights(String strategy, double stratum, double[] counts) {
    IntPredicate counted =
        follows.get(strategy).and(row -> stratumOfSubject[panel.subjectOf(row)] == stratum);
    double[] weights = new double[counts.length];
    Arrays.setAll(weights, row -> counted.test(row) ? counts[row] : 0);
    if (Arrays.stream(weights).sum() == 0) {
      throw new InputException(
          origin, "In one stratum nobody follows '" + strategy + "'.", "Use fewer strata.");
    }
    return weights;
  }
}
