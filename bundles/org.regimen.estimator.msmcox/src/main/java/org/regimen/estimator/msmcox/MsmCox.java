package org.regimen.estimator.msmcox;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Estimator;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.RowUse;
import org.regimen.api.Sample;
import org.regimen.api.Weighting;
import org.regimen.api.model.Assumptions;
import org.regimen.weights.Sampling;
import org.regimen.weights.StructuralCox;

/**
 * The marginal structural Cox model: a Cox model of the outcome given treatment, weighted so that
 * treatment and censoring are unrelated to the measured confounders. Without weights it is a
 * conventional Cox model.
 */
@Component(service = Estimator.class)
public final class MsmCox implements Estimator {
  private static final Option<Variance> VARIANCE =
      Option.choice(
              "variance",
              Variance.class,
              "The sandwich over subjects, or with no weights the model-based variance.")
          .orElse(Variance.ROBUST);

  private enum Variance {
    ROBUST,
    MODEL
  }

  @Override
  public String id() {
    return "msm-cox";
  }

  @Override
  public String title(Analysis analysis) {
    return analysis.weighting().treatment().isPresent()
        ? "a marginal structural Cox model"
        : "a conventional Cox model";
  }

  @Override
  public List<String> assumptions() {
    return Assumptions.causalAnd(Assumptions.WEIGHT_MODELS, StructuralCox.ASSUMPTION);
  }

  @Override
  public String description() {
    return "Hazard ratios from a marginal structural Cox model with inverse probability weights, or with none a conventional one.";
  }

  @Override
  public String citation() {
    return "Cole SR, Hudgens MG, Tien PC, et al. Marginal structural models for case-cohort study designs to estimate the"
        + " association of antiretroviral therapy initiation with incident AIDS or death. Am J Epidemiol 2012;175:381-390.";
  }

  @Override
  public List<Option<?>> options() {
    return Stream.concat(StructuralCox.OPTIONS.stream(), Stream.of(VARIANCE)).toList();
  }

  @Override
  public Set<RowUse> rowUses(Analysis analysis) {
    return analysis.strategies().size() > 1
        ? RowUse.ofWeights(
            analysis.weighting(), RowUse.CONTINUOUS_TIME, RowUse.COX_MODEL, RowUse.RISK_CURVES)
        : RowUse.ofWeights(analysis.weighting(), RowUse.CONTINUOUS_TIME, RowUse.COX_MODEL);
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    Options options = analysis.options();
    Weighting weighting = analysis.weighting();
    boolean robust = options.get(VARIANCE) == Variance.ROBUST;
    if (!robust && (weighting.treatment().isPresent() || !weighting.censoring().isEmpty())) {
      analysis
          .findings()
          .error(
              options.origin(VARIANCE),
              "The model-based variance is not valid with weights.",
              "Remove variance, or add weights: none.");
    }
    Cohort cohort = analysis.cohort();
    StructuralCox cox =
        new StructuralCox(
            analysis,
            cohort,
            Sampling.whole(cohort.panel().subjects()),
            options.get(StructuralCox.TIES),
            analysis.findings());
    Optional<CoxRiskCurves> curves = CoxRiskCurves.of(analysis, cox);
    return new Prepared() {
      @Override
      public Optional<Meaning> meaning(Key key) {
        return cox.meaning(key);
      }

      @Override
      public Result estimate(Sample sample) {
        Result.Builder out = new Result.Builder();
        StructuralCox.Fitted fit = cox.fit(sample, out);
        fit.report(
            robust ? "sandwich" : "model",
            model -> robust ? model.influence().sandwich() : model.variance());
        curves.ifPresent(implied -> implied.report(sample, fit, out));
        return out.build();
      }
    };
  }
}
