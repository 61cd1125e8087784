package org.regimen.estimator.casecohort;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.CoxModel;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.formula.Panel;
import org.regimen.stats.Influence;
import org.regimen.stats.Ties;
import org.regimen.weights.StructuralCox;

/** A prepared case-cohort analysis. Subjects outside the sample are never read. */
final class PreparedCaseCohort implements Prepared {
  private static final double WIDENING_TOLERATED = 1.1;

  private final Analysis analysis;
  private final PseudoLikelihood method;
  private final Subcohort design;
  private final int[] subjects;
  private final StructuralCox cox;
  private final boolean robust;
  private final Optional<StructuralCox> selfPrentice;
  private final Optional<CostTable> costs;

  PreparedCaseCohort(Analysis analysis) {
    this.analysis = analysis;
    Options options = analysis.options();
    Findings findings = analysis.findings();
    method = options.get(CaseCohort.METHOD);
    robust = options.get(CaseCohort.VARIANCE) == CaseCohort.Variance.ROBUST;
    checkVariance();
    checkMethod();
    design = new Subcohort(analysis, findings);
    findings.note(options.origin(), design.describe(), "");
    subjects = method.subjects(design);
    warnOfCasesWithNoHistory();
    Cohort sampled = analysis.cohort().subset(subjects);
    if (Range.of(sampled.outcome()).greatest() < 1) {
      throw new InputException(
          options.origin(CaseCohort.METHOD),
          "The subcohort has no cases.",
          "Use a method that adds the cases outside it.");
    }
    cox =
        new StructuralCox(
            analysis,
            sampled,
            method.sampling(design, design.inverseFractions()),
            method.excludesOutsideCasesFromRiskSets()
                ? Ties.BRESLOW
                : options.get(StructuralCox.TIES),
            findings);
    selfPrentice =
        Optional.of(PseudoLikelihood.SELF_PRENTICE)
            .filter(other -> !robust && method == PseudoLikelihood.PRENTICE)
            .map(
                other ->
                    new StructuralCox(
                        analysis,
                        sampled,
                        other.sampling(design, design.inverseFractions()),
                        Ties.BRESLOW,
                        findings));
    costs =
        options
            .find(CaseCohort.COSTS)
            .map(prices -> new CostTable(prices, analysis, design, cox, subjects));
  }

  /**
   * Warns if cases outside the subcohort enter just before their event, as they often do in files
   * made for Prentice's method, when the method or the weights need their whole follow-up.
   */
  private void warnOfCasesWithNoHistory() {
    Cohort cohort = analysis.cohort();
    Panel panel = cohort.panel();
    IntToDoubleFunction followed =
        s -> cohort.stop()[panel.firstRow(s + 1) - 1] - cohort.start()[panel.firstRow(s)];
    IntPredicate member = design::isMember;
    double outside =
        Arrays.stream(subjects)
            .filter(member.negate())
            .mapToDouble(followed)
            .average()
            .orElse(Double.NaN);
    double inside =
        Arrays.stream(subjects).filter(member).mapToDouble(followed).average().orElseThrow();
    if ((method.samplesNonCases() || isWeighted())
        && cohort.hasLateEntry()
        && outside < inside / 100) {
      analysis
          .findings()
          .warning(
              analysis.options().origin(CaseCohort.METHOD),
              "Cases outside the subcohort enter just before their event, but this method or its weights need their whole follow-up.",
              "Give their real entry, or use prentice or barlow with no weights.");
    }
  }

  private boolean isWeighted() {
    return analysis.weighting().treatment().isPresent()
        || !analysis.weighting().censoring().isEmpty();
  }

  private void checkVariance() {
    if (!robust
        && (isWeighted()
            || method == PseudoLikelihood.BARLOW
            || method == PseudoLikelihood.SUBCOHORT_ONLY)) {
      analysis
          .findings()
          .error(
              analysis.options().origin(CaseCohort.VARIANCE),
              "There is no design-based variance with weights, barlow or subcohort-only.",
              "Use variance: robust, or the bootstrap.");
    }
  }

  private void checkMethod() {
    Options options = analysis.options();
    Findings findings = analysis.findings();
    String origin = options.origin(CaseCohort.METHOD);
    String name = "The method " + Option.spell(method);
    boolean stratified = options.isGiven(CaseCohort.STRATA);
    if (method.needsStrata() && !stratified) {
      findings.error(
          origin,
          name + " is for a subcohort drawn within strata.",
          "Add sampling_strata, or use self-prentice or lin-ying.");
    } else if (stratified
        && !method.needsStrata()
        && method != PseudoLikelihood.BARLOW
        && method != PseudoLikelihood.LIN_YING) {
      findings.warning(
          origin,
          name
              + " does not weight its risk sets by stratum, so it is biased if the sampling fractions differ.",
          "Use borgan-1 or borgan-2.");
    }
    if (method.excludesOutsideCasesFromRiskSets()
        && options.get(StructuralCox.TIES) == Ties.EFRON) {
      findings.note(
          origin, name + " keeps cases out of their own risk sets, so its ties are Breslow's.", "");
    }
    if (method == PseudoLikelihood.SUBCOHORT_ONLY && options.isGiven(CaseCohort.COSTS)) {
      findings.error(
          options.origin(CaseCohort.COSTS),
          "The table of costs compares a case-cohort method with the subcohort alone.",
          "Choose another method.");
    }
  }

  /**
   * Cases are resampled together, and the other members within their sampling strata. Fixing the
   * number of cases in each stratum too would hide the variation in how many cases are exposed. If
   * the analysis draws the subcohort itself, the whole cohort is resampled without strata.
   */
  @Override
  public Optional<int[]> resamplingStrata() {
    if (drawsSubcohort()) {
      return Optional.empty();
    }
    IntUnaryOperator stratum =
        subject -> {
          if (method == PseudoLikelihood.SUBCOHORT_ONLY) {
            return design.isMember(subject) ? 2 + design.stratum(subject) : 0;
          }
          return design.isCase(subject)
              ? 1
              : design.isMember(subject) ? 2 + design.stratum(subject) : 0;
        };
    return Optional.of(IntStream.range(0, design.subjects()).map(stratum).toArray());
  }

  @Override
  public Optional<Meaning> meaning(Key key) {
    return cox.meaning(key);
  }

  @Override
  public Result estimate(Sample sample) {
    Result.Builder out = new Result.Builder();
    Sample sampled = sample.subset(subjects);
    StructuralCox.Fitted fitted =
        redrawn(sample)
            .map(own -> cox.fit(sampled, method.sampling(design, own), out))
            .orElseGet(() -> cox.fit(sampled, out));
    fitted.report(
        robust ? "sandwich" : "design",
        fit -> robust ? sandwich(fit, out.findings()) : designVariance(fit, sampled));
    if (sample.isOriginal()) {
      costs.ifPresent(table -> table.report(sample, cox.model(), out));
      if (drawsSubcohort()) {
        IntStream.range(0, design.subjects())
            .filter(design::isMember)
            .forEach(
                member ->
                    out.table("subcohort")
                        .row()
                        .put("subject", analysis.cohort().panel().id(member)));
      }
    }
    return out.build();
  }

  private boolean drawsSubcohort() {
    return analysis.options().isGiven(CaseCohort.FRACTION);
  }

  /** A replicate's own sampling fractions, where they can differ from the data's. */
  private Optional<List<InverseSamplingFractions>> redrawn(Sample sample) {
    if (sample.isOriginal() || method == PseudoLikelihood.SUBCOHORT_ONLY) {
      return Optional.empty();
    }
    if (drawsSubcohort()) {
      return Optional.of(ReplicateSamplingFractions.ofWholeCohort(design, sample));
    }
    return design.strata() == 1
        ? Optional.empty()
        : Optional.of(ReplicateSamplingFractions.of(design, sample));
  }

  /**
   * Returns the sandwich variance. It counts differences between sampling strata as random, though
   * the design fixes them, so a warning is given if that widens an interval by more than 10%.
   */
  private double[][] sandwich(CoxModel.Fitted fit, Findings findings) {
    Influence influence = fit.influence();
    double[][] variance = influence.sandwich();
    if (design.strata() > 1 && method != PseudoLikelihood.SUBCOHORT_ONLY) {
      double[] fixed = DesignVariance.betweenStrata(influence, method, design);
      IntToDoubleFunction excess = j -> Math.sqrt(variance[j][j] / (variance[j][j] - fixed[j]));
      IntStream.range(1, fixed.length)
          .filter(j -> excess.applyAsDouble(j) > WIDENING_TOLERATED)
          .forEach(
              j ->
                  findings.warning(
                      analysis.options().origin(CaseCohort.VARIANCE),
                      "The sandwich ignores the sampling strata, so the interval of '%s' is about %s times too wide."
                          .formatted(
                              cox.model().term(j), Numbers.round(excess.applyAsDouble(j), 2)),
                      "Run a bootstrap and report boot_lower and boot_upper, or with no weights set variance: design."));
    }
    return variance;
  }

  private double[][] designVariance(CoxModel.Fitted fit, Sample sampled) {
    return selfPrentice
        .map(
            other ->
                DesignVariance.of(
                    other.fit(sampled, new Result.Builder()).cox(),
                    PseudoLikelihood.SELF_PRENTICE,
                    design))
        .orElseGet(() -> DesignVariance.of(fit, method, design));
  }
}
