package org.regimen.weights;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Weighting;
import org.regimen.data.InputException;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.data.TableBuilder;
import org.regimen.formula.Panel;

/** An analysis's treatment and censoring weights, with their checks and diagnostics. */
public final class InverseWeights {
  /** The option that writes each row's weights out. */
  public static final Option<Boolean> WRITE =
      Option.flag("write_weights", "Whether to write each row's weights to row-weights.csv.")
          .orElse(false);

  private final WeightModelContext context;
  private final Optional<TreatmentWeights> treatment;
  private final CensoringWeights censoring;
  private final List<Double> truncation;
  private final boolean writes;

  private InverseWeights(
      Analysis analysis,
      Cohort given,
      IntToDoubleFunction prior,
      boolean marginal,
      Findings findings) {
    Weighting weighting = analysis.weighting();
    if (given.outcomeType() != Cohort.OutcomeType.EVENT) {
      throw new InputException(
          analysis.options().origin(),
          "This estimator models the time to an event, and the outcome is a final one.",
          "Use the g-formula.");
    }
    Cohort cohort = weighting.censoring().isEmpty() ? given : given.periods();
    Optional<WeightedTreatment> exposure =
        weighting
            .treatment()
            .flatMap(written -> findings.attempt(() -> WeightedTreatment.of(written, cohort)));
    Set<String> categorical =
        exposure
            .filter(found -> found.kind() == Weighting.TreatmentKind.CATEGORICAL)
            .map(found -> Set.of(found.name()))
            .orElse(Set.of());
    double[] priors = new double[cohort.stop().length];
    Arrays.setAll(priors, row -> prior.applyAsDouble(cohort.panel().subjectOf(row)));
    context =
        new WeightModelContext(
            cohort, cohort.panel().withCategorical(categorical), priors, marginal, findings);
    treatment =
        exposure.flatMap(
            found ->
                findings.attempt(
                    () ->
                        new TreatmentWeights(weighting.treatment().orElseThrow(), found, context)));
    censoring = new CensoringWeights(weighting, context);
    truncation = weighting.truncation();
    writes = analysis.options().get(WRITE);
    if (weighting.censoring().isEmpty() && Range.of(cohort.censoring()).greatest() == 1) {
      findings.note(
          analysis.options().origin(),
          "Loss to follow-up has no weights here, so it is taken to be unrelated to the outcome.",
          "Add weights.censoring if it may not be.");
    }
  }

  /** Weights for marginal curves, whose numerators keep only their terms in time. */
  public static InverseWeights marginal(Analysis analysis) {
    return new InverseWeights(analysis, analysis.cohort(), subject -> 1, true, analysis.findings());
  }

  /**
   * Prepares weights for a structural model that adjusts for the numerators' baseline terms, so
   * that the numerators are fitted as written.
   *
   * @param prior each subject's sampling weight in the weight models
   */
  static InverseWeights conditional(
      Analysis analysis, Cohort cohort, IntToDoubleFunction prior, Findings findings) {
    return new InverseWeights(analysis, cohort, prior, false, findings);
  }

  /**
   * The rows that the weights belong to: the cohort's, split into periods if censoring is modelled.
   */
  public Cohort cohort() {
    return context.cohort();
  }

  /** The treatment that is weighted for, if it is 0 or 1. */
  public Optional<String> binaryTreatment() {
    return treatment
        .map(TreatmentWeights::exposure)
        .filter(WeightedTreatment::isBinary)
        .map(WeightedTreatment::name);
  }

  /** Whether there is any weight model. */
  public boolean isPresent() {
    return treatment.isPresent() || censoring.isPresent();
  }

  WeightModelContext context() {
    return context;
  }

  /** Fits the models to a sample. */
  public Fitted fit(Sample sample, Result.Builder out) {
    return fit(sample, UnaryOperator.identity(), out);
  }

  /**
   * Fits the models with row counts changed by {@code reweigh}. The result keeps the sample's own
   * counts.
   */
  Fitted fit(Sample sample, UnaryOperator<double[]> reweigh, Result.Builder out) {
    double[] counts = sample.rowCounts(context.panel());
    double[] inModels = reweigh.apply(counts);

    TreatmentWeights.TreatmentProbabilities chances =
        treatment
            .map(models -> models.fit(sample, inModels, out))
            .orElseGet(() -> TreatmentWeights.TreatmentProbabilities.certain(counts.length));
    return new Fitted(counts, chances, censoring.fit(sample, inModels, out));
  }

  /** The weights of one sample. Arrays have an element for each row, and must not be changed. */
  public final class Fitted {
    private final double[] counts;
    private final TreatmentWeights.TreatmentProbabilities chances;
    private final FittedCensoringWeights censoringWeights;

    private Fitted(
        double[] counts,
        TreatmentWeights.TreatmentProbabilities chances,
        FittedCensoringWeights censoringWeights) {
      this.counts = counts;
      this.chances = chances;
      this.censoringWeights = censoringWeights;
    }

    /** Each row's count in the sample. */
    public double[] counts() {
      return counts;
    }

    /**
     * The denominator model's probability of the treatment received; 1 in rows where treatment is
     * not modelled.
     */
    public double[] probability() {
      return chances.denominator();
    }

    /** The product of the numerator's probabilities through each row; 1 with no numerator. */
    public double[] stabiliser() {
      return CumulativeProducts.through(chances.numerator(), context.panel());
    }

    /** The treatment weight of the history that was observed. */
    public double[] treatment() {
      return CumulativeProducts.through(
          CumulativeProducts.ratios(chances.numerator(), chances.denominator()), context.panel());
    }

    /**
     * The censoring weight for covariates and treatment, which are measured at the start of a row.
     */
    public double[] censoringAtStart() {
      return censoringWeights.atStart();
    }

    /** The censoring weight of a row's outcome, with no numerator. */
    public double[] unstabilisedCensoring() {
      return censoringWeights.unstabilised();
    }

    /**
     * A treatment weight times the censoring weight, before truncation. It is 0 in rows that are
     * not in the sample, or whose outcome was not seen.
     */
    public double[] combine(double[] treatmentWeight) {
      double[] outcome = cohort().outcome();
      double[] censoringWeight = censoringWeights.atOutcome();
      double[] weights = new double[counts.length];
      for (int row = 0; row < weights.length; row++) {
        boolean absent =
            counts[row] == 0 || Double.isNaN(outcome[row]) || treatmentWeight[row] == 0;
        weights[row] = absent ? 0 : treatmentWeight[row] * censoringWeight[row];
        if (!Double.isFinite(weights[row])) {
          throw new InputException(
              context.panel().place(row),
              "The weight is infinite: the models give this history no chance.",
              "Check the weight models' terms and otherwise.");
        }
      }
      return weights;
    }

    /** Weights truncated as the study asks. */
    public double[] truncate(double[] weights) {
      return WeightTruncation.apply(weights, counts, truncation);
    }

    /** Writes the diagnostics of the models themselves, and reports what they show. */
    public void diagnose(Result.Builder out) {
      WeightSummary summary = new WeightSummary(context, out);
      treatment.ifPresent(
          models -> {
            double[] weights = treatment();
            summary.describeComponent("treatment", weights, models.isStabilised());
            new PositivityDiagnostics(models.exposure(), chances.denominator(), context)
                .report(out);
            new CovariateBalance(models, Rows.product(weights, censoringWeights.atStart()), context)
                .report(out);
          });
      if (censoring.isPresent()) {
        summary.describeComponent(
            "censoring", censoringWeights.atOutcome(), censoring.isStabilised());
      }
    }

    /**
     * Writes the summary of the final weights, and on request each row's.
     *
     * @param strategy whose weights they are; empty in a structural model
     */
    public void describe(
        String strategy, double[] treatmentWeight, double[] finalWeight, Result.Builder out) {
      new WeightSummary(context, out).describeFinal(strategy, finalWeight);
      Panel panel = context.panel();
      for (int row = 0; writes && row < counts.length; row++) {
        out.table("row-weights")
            .row()
            .put("strategy", strategy)
            .put("subject", panel.id(panel.subjectOf(row)))
            .put("start", cohort().start()[row])
            .put("stop", cohort().stop()[row])
            .put("treatment", treatmentWeight[row])
            .put("censoring", censoringWeights.atOutcome()[row])
            .put("final", finalWeight[row]);
      }
    }

    /**
     * Calls {@code estimate} with the weights truncated at the percentiles 0, 1, 5, 10, 25 and 50
     * from each end. Its second argument starts a row of the table "truncation", to which the
     * caller adds an estimate.
     */
    public void forEachTruncation(
        double[] weights,
        Result.Builder out,
        BiConsumer<double[], Supplier<TableBuilder>> estimate) {
      WeightTruncation clamp = new WeightTruncation(weights, counts);
      WeightedMoments positive =
          new WeightedMoments(
              Rows.filled(weights.length, 1), Rows.where(weights.length, row -> weights[row] > 0));
      for (double lower : new double[] {0, 1, 5, 10, 25, 50}) {
        double[] clamped = clamp.between(lower, 100 - lower);
        double mean = positive.mean(clamped);
        estimate.accept(
            clamped,
            () ->
                out.table("truncation")
                    .row()
                    .put("lower_percentile", lower)
                    .put("upper_percentile", 100 - lower)
                    .put("mean_weight", mean));
      }
    }
  }
}
