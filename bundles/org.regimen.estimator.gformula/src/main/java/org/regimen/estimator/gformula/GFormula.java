package org.regimen.estimator.gformula;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.regimen.api.Analysis;
import org.regimen.api.Estimand;
import org.regimen.api.Estimator;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.RowUse;
import org.regimen.api.Sample;
import org.regimen.api.model.Assumptions;
import org.regimen.api.model.Competing;
import org.regimen.api.model.Populations;
import org.regimen.api.model.RiskTally;

/**
 * The parametric g-formula: models each variable given the past, and simulates under each strategy.
 */
@Component(service = Estimator.class)
public final class GFormula implements Estimator {
  static final Option<Map<String, Options>> COVARIATES =
      Option.named(
              Option.group(
                  "covariates",
                  CovariateOptions.ALL,
                  "A model for each time-varying variable, treatment included, in the order in which they are drawn."))
          .orElse(Map.of());
  static final Option<Model> MODEL =
      Option.model("model", "The outcome's model: its hazard, or the mean of a final outcome.")
          .required();
  static final Option<Integer> SIMULATE =
      Option.integer(
          "simulate",
          1,
          "The number of histories, spread evenly over the subjects. By default the larger of 10,000 and the cohort.");
  static final Option<Integer> WRITE_HISTORIES =
      Option.integer(
              "write_histories",
              0,
              "How many of the simulated histories to write to histories.csv, for each strategy.")
          .orElse(0);

  @Override
  public String id() {
    return "g-formula";
  }

  @Override
  public String title(Analysis analysis) {
    return "the parametric g-formula";
  }

  @Override
  public List<String> assumptions() {
    return Assumptions.causalAnd(
        "The models of every time-varying covariate and of the outcome are right.");
  }

  @Override
  public String description() {
    return "Risks or means under sustained and dynamic strategies, by simulating from models of the covariates and the outcome.";
  }

  @Override
  public String citation() {
    return "Young JG, Cain LE, Robins JM, O'Reilly EJ, Hern\u00E1n MA. Comparative effectiveness of dynamic treatment"
        + " regimes: an application of the parametric g-formula. Stat Biosci 2011;3:119-143.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        COVARIATES,
        MODEL,
        Competing.MODEL,
        Competing.AS,
        SIMULATE,
        Populations.OPTION,
        RiskTally.HAZARD_RATIO,
        WRITE_HISTORIES);
  }

  @Override
  public Set<RowUse> rowUses(Analysis analysis) {
    return analysis.weighting().censoring().isEmpty()
        ? Set.of(RowUse.TREATMENT_MODEL)
        : Set.of(RowUse.TREATMENT_MODEL, RowUse.CENSORING_MODEL);
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    GFormulaSetup setup = GFormulaSetup.of(analysis);
    HistoryTable.requireSmallEnough(setup);
    return new Prepared() {
      @Override
      public Result estimate(Sample sample) {
        return new GFormulaEstimation(setup, sample).result();
      }

      /**
       * The shares of histories and of rows that a strategy changes are not effects to be compared.
       */
      @Override
      public Optional<Meaning> meaning(Key key) {
        return Optional.of(Meaning.AUXILIARY)
            .filter(any -> key.estimand().kind() == Estimand.Kind.MEASURE);
      }

      @Override
      public String target() {
        return analysis.options().isGiven(Competing.AS) ? Competing.REMOVED_TARGET : "";
      }
    };
  }
}
