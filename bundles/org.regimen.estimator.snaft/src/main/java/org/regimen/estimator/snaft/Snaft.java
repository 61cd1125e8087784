package org.regimen.estimator.snaft;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.RowUse;
import org.regimen.api.model.Assumptions;

/**
 * G-estimation of a structural nested accelerated failure time model. It finds the effect psi at
 * which the counterfactual untreated survival time does not predict treatment.
 */
@Component(service = Estimator.class)
public final class Snaft implements Estimator {
  static final Option<Model> TREATMENT_MODEL =
      Option.model(
          "treatment_model",
          "The probability of treatment in a row, given the past. By default the treatment weights' denominator, plus the planned end if that varies.");
  static final Option<List<Double>> SEARCH =
      Option.list(Option.number("search", "The least and the greatest psi to consider."))
          .orElse(List.of(-3.0, 3.0));
  static final Option<Model> MODIFIERS =
      Option.model(
          "modifiers",
          "A formula of baseline or time-varying covariates that change the effect. Each of its columns adds a parameter.");
  static final Option<Boolean> INTENTION_TO_TREAT =
      Option.flag(
              "intention_to_treat",
              "Whether each nested trial compares starting with not starting, whatever treatment follows.")
          .orElse(false);
  static final Option<Double> TRIAL_LENGTH =
      Option.number("trial_length", "Ends each nested trial this long after it starts.");
  static final Option<Double> COMMON_END =
      Option.number(
          "common_end",
          "Takes administrative censoring to be ignorable: this time replaces every planned end, and an earlier one is weighted for like a loss.");
  static final Option<List<Double>> MAX_FOLLOW_UP =
      Option.list(
              Option.number(
                  "max_follow_up",
                  "Estimates psi again with each subject followed for at most each of these lengths of time."))
          .orElse(List.of());
  static final Option<Boolean> HAZARD_RATIO =
      Option.flag(
              "hazard_ratio",
              "Whether to convert psi to the hazard ratio of always against never treating, by a Weibull model.")
          .orElse(false);
  static final Option<String> INSTRUMENT =
      Option.text("instrument", "In a trial with crossover, the column of the randomised arm.");
  static final Option<InstrumentTest> INSTRUMENT_TEST =
      Option.choice(
              "instrument_test",
              InstrumentTest.class,
              "How the arms are compared. Only the score test takes censoring weights and modifiers.")
          .orElse(InstrumentTest.LOG_RANK);

  enum InstrumentTest {
    LOG_RANK,
    SCORE
  }

  @Override
  public String id() {
    return "snaft";
  }

  @Override
  public String title(Analysis analysis) {
    return "g-estimation of a structural nested accelerated failure time model";
  }

  @Override
  public List<String> assumptions() {
    return Assumptions.causalAnd(
        Assumptions.WEIGHT_MODELS,
        "Treatment multiplies the time left by the same factor whenever it is taken, but for any modifiers.");
  }

  @Override
  public String description() {
    return "The factor by which treatment stretches survival time, by g-estimation of a structural nested accelerated failure time model.";
  }

  @Override
  public String citation() {
    return "Hernán MA, Cole SR, Margolick J, Cohen M, Robins JM. Structural accelerated failure time models for"
        + " survival analysis in studies with time-varying treatments. Pharmacoepidemiol Drug Saf 2005;14:477-491.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        TREATMENT_MODEL,
        SEARCH,
        MODIFIERS,
        INTENTION_TO_TREAT,
        TRIAL_LENGTH,
        COMMON_END,
        MAX_FOLLOW_UP,
        HAZARD_RATIO,
        INSTRUMENT,
        INSTRUMENT_TEST);
  }

  @Override
  public Set<RowUse> rowUses(Analysis analysis) {
    Set<RowUse> uses = EnumSet.of(RowUse.CONTINUOUS_TIME);
    if (!analysis.weighting().censoring().isEmpty()) {
      uses.add(RowUse.CENSORING_MODEL);
    }
    if (!analysis.options().isGiven(INSTRUMENT)) {
      uses.add(RowUse.TREATMENT_MODEL);
    }

    return uses;
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    SnaftRequirements.check(analysis);
    return new PreparedSnaft(analysis);
  }
}
