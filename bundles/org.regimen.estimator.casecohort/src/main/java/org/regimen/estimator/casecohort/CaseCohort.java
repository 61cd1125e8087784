package org.regimen.estimator.casecohort;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Prepared;
import org.regimen.api.RowUse;
import org.regimen.api.model.Assumptions;
import org.regimen.formula.Expression;
import org.regimen.weights.StructuralCox;

/** Fits a Cox model from a random subcohort and all the cases. */
@Component(service = Estimator.class)
public final class CaseCohort implements Estimator {
  static final Option<Expression> SUBCOHORT =
      Option.expression("subcohort", "True in the first row of each member of the subcohort.");
  static final Option<Double> FRACTION =
      Option.number(
          "subcohort_fraction",
          "In place of subcohort: draws this share of a full cohort, in each sampling stratum, from the seed.");
  static final Option<Expression> STRATA =
      Option.expression("sampling_strata", "The strata within which the subcohort was drawn.");
  static final Option<Map<String, Integer>> COHORT_SIZE =
      Option.namedOrOne(
              Option.integer(
                  "cohort_size",
                  1,
                  "The size of the whole cohort, or of each sampling stratum, if the file holds only the subcohort and the cases. It counts those whom eligible or drop_missing leaves out too."))
          .orElse(Map.of());
  static final Option<PseudoLikelihood> METHOD =
      Option.choice("method", PseudoLikelihood.class, "The pseudo-likelihood.")
          .orElse(PseudoLikelihood.PRENTICE);
  static final Option<Variance> VARIANCE =
      Option.choice(
              "variance",
              Variance.class,
              "The sandwich over subjects, or with no weights the design-based variance.")
          .orElse(Variance.ROBUST);
  static final Option<Double> FULL_VISIT =
      Option.number("full_visit", "The cost of a row with its covariates measured.").required();
  static final Option<Double> PARTIAL_VISIT =
      Option.number("partial_visit", "The cost of a row without.").required();
  static final Option<Options> COSTS =
      Option.group(
          "costs",
          List.of(FULL_VISIT, PARTIAL_VISIT),
          "Compares the cost and precision of the cohort, the subcohort and the case-cohort design, in costs.csv.");

  enum Variance {
    ROBUST,
    DESIGN
  }

  @Override
  public String id() {
    return "case-cohort";
  }

  @Override
  public String title(Analysis analysis) {
    return "a case-cohort "
        + (analysis.weighting().treatment().isPresent() ? "marginal structural " : "")
        + "Cox model";
  }

  @Override
  public List<String> assumptions() {
    return Assumptions.causalAnd(
        Assumptions.WEIGHT_MODELS, StructuralCox.ASSUMPTION, "The subcohort is a random sample.");
  }

  @Override
  public String description() {
    return "Hazard ratios from a subcohort and the cases, by a conventional or a marginal structural Cox model.";
  }

  @Override
  public String citation() {
    return "Cole SR, Hudgens MG, Tien PC, et al. Marginal structural models for case-cohort study designs to estimate the"
        + " association of antiretroviral therapy initiation with incident AIDS or death. Am J Epidemiol 2012;175:381-390.";
  }

  @Override
  public List<Option<?>> options() {
    return Stream.concat(
            Stream.<Option<?>>of(SUBCOHORT, FRACTION, STRATA, COHORT_SIZE, METHOD, VARIANCE, COSTS),
            StructuralCox.OPTIONS.stream())
        .toList();
  }

  @Override
  public Set<RowUse> rowUses(Analysis analysis) {
    return RowUse.ofWeights(analysis.weighting(), RowUse.CONTINUOUS_TIME, RowUse.COX_MODEL);
  }

  @Override
  public OptionalInt cohortSize(Analysis analysis) {
    return OptionalInt.of(new Subcohort(analysis, new Findings()).cohortSize());
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    return new PreparedCaseCohort(analysis);
  }
}
