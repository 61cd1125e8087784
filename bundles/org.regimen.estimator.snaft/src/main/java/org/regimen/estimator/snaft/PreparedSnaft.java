package org.regimen.estimator.snaft;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.api.Plot;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.Competing;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Panel;

/**
 * A prepared analysis. It runs the main g-estimation, derives the time ratio and the counterfactual
 * curves, and repeats the g-estimation for each {@code max_follow_up}.
 */
final class PreparedSnaft implements Prepared {
  private static final Estimand PSI = new Estimand("psi", Estimand.Kind.MEASURE);
  private static final Estimand TIME_RATIO = new Estimand("time-ratio", Estimand.Kind.RATIO);
  private final String method;
  private final String target;
  private final Meaning effect;
  private final GEstimation main;
  private final CounterfactualSurvival counterfactuals;
  private final Map<Double, GEstimation> shorter = new TreeMap<>();

  PreparedSnaft(Analysis analysis) {
    Findings findings = analysis.findings();
    Cohort cohort = needsPeriods(analysis) ? analysis.cohort().periods() : analysis.cohort();
    method = GEstimation.method(analysis.options());
    target = cohort.hasCompeting() ? Competing.REMOVED_TARGET : "";
    main = new GEstimation(analysis, cohort, Double.POSITIVE_INFINITY, findings);
    findings.stopIfErrors();
    effect = EffectMeaning.of(analysis);
    counterfactuals = new CounterfactualSurvival(analysis, main.followUp());
    for (double longest : analysis.options().get(Snaft.MAX_FOLLOW_UP)) {
      Findings own = new Findings();
      own.attempt(() -> new GEstimation(analysis, cohort, longest, own))
          .ifPresent(prepared -> shorter.put(longest, prepared));
      copyNewFindings(own, longest, findings);
    }
  }

  /**
   * Whether data with one row for each subject must be split into periods: for a pooled censoring
   * model, or for a modifier that changes with time.
   */
  private static boolean needsPeriods(Analysis analysis) {
    Panel panel = analysis.cohort().panel();
    return SnaftCensoringWeights.models(analysis).isPresent()
        || analysis.options().find(Snaft.MODIFIERS).stream()
            .flatMap(model -> model.terms().terms().stream())
            .flatMap(term -> ModelTerms.inputsOf(term, panel).stream())
            .anyMatch(input -> input.readsHistory() || input.columns().contains(Expression.TIME));
  }

  /**
   * Copies the new warnings and errors of a shortened follow-up to the analysis, prefixed with that
   * follow-up's length.
   */
  private static void copyNewFindings(Findings own, double longest, Findings findings) {
    List<Finding> known = findings.list();
    own.list().stream()
        .filter(finding -> finding.severity() != Finding.Severity.NOTE && !known.contains(finding))
        .forEach(
            finding ->
                findings.add(
                    new Finding(
                        finding.severity(),
                        finding.where(),
                        "At max_follow_up " + Numbers.format(longest) + ": " + finding.what(),
                        finding.remedy())));
  }

  @Override
  public String target() {
    return target;
  }

  /** Psi restates the time ratio, and the Weibull shape only serves the hazard ratio. */
  @Override
  public Optional<Meaning> meaning(Key key) {
    return switch (key.estimand().kind()) {
      case RATIO -> Optional.of(effect);
      case MEASURE -> Optional.of(Meaning.AUXILIARY);
      default -> Optional.empty();
    };
  }

  @Override
  public Result estimate(Sample sample) {
    Result.Builder out = new Result.Builder();
    GEstimation.Solution solution = main.solve(sample, out);
    for (PsiEstimate p : solution.parameters()) {
      out.add(
          Estimate.of(Key.ofTerm(PSI, p.term()), p.psi())
              .with(new Estimate.Interval(method, Double.NaN, p.lower(), p.upper())));
      out.add(
          Estimate.of(Key.ofTerm(TIME_RATIO, p.term()), Math.exp(-p.psi()))
              .with(
                  new Estimate.Interval(
                      method, Double.NaN, Math.exp(-p.upper()), Math.exp(-p.lower()))));
    }
    counterfactuals.report(sample, solution, out);
    if (sample.isOriginal()) {
      shorter.forEach((longest, prepared) -> tabulate(longest, prepared, sample, out));
    }
    return out.build();
  }

  private static void tabulate(
      double longest, GEstimation prepared, Sample sample, Result.Builder out) {
    Result.Builder own = new Result.Builder();
    SnaftFollowUp followUp = prepared.followUp();
    int events = Rows.where(followUp.panel().subjects(), followUp::hasEvent).length;
    for (PsiEstimate p :
        own.findings().attempt(() -> prepared.solve(sample, own).parameters()).orElse(List.of())) {
      out.add(
          Plot.of(
                  "The estimate of psi and its interval, by the length of follow-up used.",
                  "psi-by-follow-up",
                  "max_follow_up",
                  "Maximum follow-up",
                  "estimate",
                  "psi")
              .withBand("lower", "upper")
              .withPanels("term"));
      out.table("psi-by-follow-up")
          .row()
          .put("max_follow_up", longest)
          .put("term", p.term())
          .put("estimate", p.psi())
          .put("lower", p.lower())
          .put("upper", p.upper())
          .put("events", events);
    }
    copyNewFindings(own.findings(), longest, out.findings());
  }
}
