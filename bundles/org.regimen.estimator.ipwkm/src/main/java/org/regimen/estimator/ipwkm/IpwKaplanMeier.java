package org.regimen.estimator.ipwkm;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.RowUse;
import org.regimen.api.model.Assumptions;
import org.regimen.weights.InverseWeights;
import org.regimen.weights.StructuralCox;

/**
 * Inverse probability weighted Kaplan-Meier curves. The risk under a strategy is estimated from the
 * people whose treatment agreed with it, weighted to represent the whole cohort.
 */
@Component(service = Estimator.class)
public final class IpwKaplanMeier implements Estimator {
  static final Option<Adherence> ADHERENCE =
      Option.choice(
              "adherence",
              Adherence.class,
              "Whether a row counts only if the whole history obeys the strategy, or whenever its own treatment is the one set (Edwards 2016).")
          .orElse(Adherence.HISTORY);
  static final Option<Boolean> HAZARD_RATIO =
      Option.flag(
              "hazard_ratio",
              "Whether to stack each strategy on the reference and fit a Cox model.")
          .orElse(false);

  enum Adherence {
    HISTORY,
    CURRENT_ROW
  }

  @Override
  public String id() {
    return "ipw-kaplan-meier";
  }

  @Override
  public String title(Analysis analysis) {
    return "inverse probability weighted Kaplan-Meier curves";
  }

  @Override
  public List<String> assumptions() {
    return Assumptions.causalAnd(Assumptions.WEIGHT_MODELS);
  }

  @Override
  public String description() {
    return "Risks under static and dynamic strategies for a 0/1 treatment, from inverse probability weighted survival curves.";
  }

  @Override
  public String citation() {
    return "Edwards JK, Cole SR, Lesko CR, et al. An illustration of inverse probability weighting to estimate"
        + " policy-relevant causal effects. Am J Epidemiol 2016;184:336-344.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ADHERENCE, HAZARD_RATIO, StructuralCox.TIES, InverseWeights.WRITE);
  }

  @Override
  public Set<RowUse> rowUses(Analysis analysis) {
    return RowUse.ofWeights(analysis.weighting(), RowUse.CONTINUOUS_TIME, RowUse.RISK_CURVES);
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    return new WeightedCurves(analysis);
  }
}
