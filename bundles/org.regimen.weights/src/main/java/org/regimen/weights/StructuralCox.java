package org.regimen.weights;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.CoxModel;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.stats.CoxWeights;
import org.regimen.stats.Ties;

/** A Cox model fitted with inverse probability weights, to a whole cohort or to a sample of one. */
public final class StructuralCox {
  /** What the model assumes, for a report. */
  public static final String ASSUMPTION =
      "Hazards are proportional, and depend on treatment only as the Cox model says.";

  /** The structural model. */
  public static final Option<Model> MODEL =
      Option.model(
          "model",
          "The hazard's terms. By default the treatment plus the baseline terms of the weights' numerators.");

  /** The method for tied events. */
  public static final Option<Ties> TIES =
      Option.choice("ties", Ties.class, "How tied events are treated.").orElse(Ties.EFRON);

  /** The time at which the treatment's hazard ratio may change. */
  public static final Option<Double> SPLIT_AT =
      Option.number(
          "split_at",
          "Gives the treatment's terms one hazard ratio up to this time and another after it, and tests their equality.");

  /** The options that this class reads, which an estimator that uses it must declare. */
  public static final List<Option<?>> OPTIONS =
      List.of(MODEL, TIES, SPLIT_AT, InverseWeights.WRITE);

  private final InverseWeights weights;
  private final CoxModel model;
  private final Sampling sampling;
  private final RiskSetFactors factors;
  private final double[] used;
  private final HazardRatios ratios;

  /** Each row's sampling weight in the risk sets of other events, and in that of its own. */
  private record RiskSetFactors(double[] atRisk, double[] failing) {
    static RiskSetFactors of(Sampling sampling, Panel panel) {
      return new RiskSetFactors(
          inRows(sampling.atRisk(), panel), inRows(sampling.failing(), panel));
    }
  }

  private static double[] inRows(double[] ofSubjects, Panel panel) {
    double[] values = new double[panel.table().rowCount()];
    Arrays.setAll(values, row -> ofSubjects[panel.subjectOf(row)]);
    return values;
  }

  /**
   * Prepares the weights and the model.
   *
   * @param sampled the analysis's cohort, or a subset of it
   */
  public StructuralCox(
      Analysis analysis, Cohort sampled, Sampling sampling, Ties ties, Findings findings) {
    weights =
        InverseWeights.conditional(
            analysis, sampled, subject -> sampling.inModels()[subject], findings);
    WeightModelContext context = weights.context();
    Cohort cohort = context.cohort();
    this.sampling = sampling;
    double[] inRiskSets = inRows(sampling.atRisk(), cohort.panel());
    double[] outcome = cohort.outcome();
    int[] rows =
        cohort.rows(row -> outcome[row] == 1 || (outcome[row] == 0 && inRiskSets[row] > 0));
    used = new double[outcome.length];
    for (int row : rows) {
      used[row] = 1;
    }
    factors = RiskSetFactors.of(sampling, cohort.panel());

    CoxModel.Data data =
        new CoxModel.Data(
            cohort, context.panel(), rows, cohort.outcome(), split(analysis.options(), cohort));
    model = new CoxModel("outcome", StructuralFormula.of(analysis, context), data, ties, findings);
    StructuralFormula.check(analysis, model.quantities(), context);
    ratios = new HazardRatios(analysis, model, context);
  }

  private static double split(Options options, Cohort cohort) {
    Range events =
        Range.of(Rows.select(cohort.stop(), cohort.rows(row -> cohort.outcome()[row] == 1)));
    double split = options.find(SPLIT_AT).orElse(Double.POSITIVE_INFINITY);
    if (options.isGiven(SPLIT_AT) && !(events.least() <= split && split < events.greatest())) {
      throw new InputException(
          options.origin(SPLIT_AT),
          "split_at must have events on both sides.",
          "They run from "
              + Numbers.format(events.least())
              + " to "
              + Numbers.format(events.greatest())
              + ".");
    }
    return split;
  }

  /** The weight models. */
  public InverseWeights weights() {
    return weights;
  }

  /** The structural model. */
  public CoxModel model() {
    return model;
  }

  /**
   * What one of the hazard ratios that this reports means; empty for any other key. An estimator
   * returns it from {@link org.regimen.api.Prepared#meaning}.
   *
   * @since 0.2
   */
  public Optional<Meaning> meaning(Key key) {
    return ratios.meaning(key);
  }

  /** Fits the weights and then the model, to a sample of the cohort that it was prepared on. */
  public Fitted fit(Sample sample, Result.Builder out) {
    return new Fitted(sample, weights.fit(sample, out), factors, out);
  }

  /**
   * Fits the weights and then the model, to a replicate that has sampling weights of its own.
   *
   * @param redrawn the replicate's sampling weights, which must be 0 wherever those given to the
   *     constructor are 0
   * @since 0.2
   */
  public Fitted fit(Sample sample, Sampling redrawn, Result.Builder out) {
    Panel panel = weights.cohort().panel();
    double[] change =
        inRows(CumulativeProducts.ratios(redrawn.inModels(), sampling.inModels()), panel);
    return new Fitted(
        sample,
        weights.fit(sample, counts -> Rows.product(counts, change), out),
        RiskSetFactors.of(redrawn, panel),
        out);
  }

  /** The fit to one sample. */
  public final class Fitted {
    private final Sample sample;
    private final InverseWeights.Fitted fitted;
    private final RiskSetFactors inRiskSets;
    private final Result.Builder out;
    private final double[] whole;
    private final double[] truncated;
    private final CoxModel.Fitted cox;

    private Fitted(
        Sample sample,
        InverseWeights.Fitted fitted,
        RiskSetFactors inRiskSets,
        Result.Builder out) {
      this.inRiskSets = inRiskSets;
      this.sample = sample;
      this.fitted = fitted;
      this.out = out;
      whole = fitted.combine(Rows.product(fitted.treatment(), used));
      truncated = fitted.truncate(whole);
      cox = solve(truncated, out.findings());
    }

    private CoxModel.Fitted solve(double[] weight, Findings findings) {
      return model.fit(
          sample,
          new CoxWeights(
              fitted.counts(),
              Rows.product(weight, inRiskSets.atRisk()),
              Rows.product(weight, inRiskSets.failing()),
              weight),
          findings);
    }

    /** The weights. */
    public InverseWeights.Fitted weights() {
      return fitted;
    }

    /** The structural model. */
    public CoxModel.Fitted cox() {
      return cox;
    }

    /**
     * Reports the hazard ratios. For the original sample it adds their intervals and all
     * diagnostics.
     *
     * @param method the name of the kind of variance
     */
    public void report(String method, Function<CoxModel.Fitted, double[][]> variance) {
      if (!sample.isOriginal()) {
        ratios.report(cox, out);
        return;
      }
      ratios.report(cox, method, variance.apply(cox), out);
      if (weights.isPresent()) {
        fitted.diagnose(out);
        fitted.describe("", fitted.treatment(), truncated, out);
        fitted.forEachTruncation(
            whole,
            out,
            (clamped, row) -> {
              Findings ignored = new Findings();
              ratios.tabulate(ignored.attempt(() -> solve(clamped, ignored)), row);
            });
      }
    }
  }
}
