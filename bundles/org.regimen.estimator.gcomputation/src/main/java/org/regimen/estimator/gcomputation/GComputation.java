package org.regimen.estimator.gcomputation;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Prepared;
import org.regimen.api.RowUse;
import org.regimen.api.model.Assumptions;
import org.regimen.api.model.Competing;
import org.regimen.api.model.Populations;
import org.regimen.api.model.RiskTally;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.stats.Ties;

/**
 * G-computation for an intervention at baseline. It fits a hazard model, applies the strategy to
 * each subject's first row, and averages the predicted risks.
 */
@Component(service = Estimator.class)
public final class GComputation implements Estimator {
  static final Option<Model> MODEL =
      Option.model(
              "model",
              "The outcome's hazard, given the first row and, if it is pooled logistic, the time.")
          .required();
  static final Option<Hazard> HAZARD =
      Option.choice("hazard", Hazard.class, "The kind of hazard model.")
          .orElse(Hazard.POOLED_LOGISTIC);
  static final Option<Ties> TIES =
      Option.choice("ties", Ties.class, "How a Cox model treats tied events.").orElse(Ties.EFRON);
  static final Option<Expression> WHERE =
      Option.expression("where", "A condition on the first row, as observed.");
  static final Option<Table> FILE =
      Option.table("file", "A file with one baseline row for each member of another population.");
  static final Option<Options> STANDARDISE_TO =
      Option.group(
          "standardise_to",
          List.of(WHERE, FILE),
          "The population whose risks are estimated; by default the whole cohort. The model is fitted on everyone.");

  enum Hazard {
    POOLED_LOGISTIC,
    COX
  }

  @Override
  public String id() {
    return "g-computation";
  }

  @Override
  public String title(Analysis analysis) {
    return "g-computation";
  }

  @Override
  public List<String> assumptions() {
    return Assumptions.causalAnd("The model of the hazard is right.");
  }

  @Override
  public String description() {
    return "Risks under interventions on a baseline exposure, by standardising a pooled logistic or Cox model.";
  }

  @Override
  public String citation() {
    return "Breskin A, Edmonds A, Cole SR, et al. G-computation for policy-relevant effects of interventions on"
        + " time-to-event outcomes. Int J Epidemiol 2020;49:2021-2029.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        MODEL,
        HAZARD,
        TIES,
        Competing.MODEL,
        Competing.AS,
        STANDARDISE_TO,
        Populations.OPTION,
        RiskTally.HAZARD_RATIO);
  }

  @Override
  public Set<RowUse> rowUses(Analysis analysis) {
    Set<RowUse> uses = EnumSet.of(RowUse.RISK_CURVES);
    if (!analysis.weighting().censoring().isEmpty()) {
      uses.add(RowUse.CENSORING_MODEL);
    }
    if (analysis.options().get(HAZARD) == Hazard.COX) {
      uses.addAll(List.of(RowUse.CONTINUOUS_TIME, RowUse.COX_MODEL));
    }
    return uses;
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    return Standardisation.of(analysis);
  }
}
