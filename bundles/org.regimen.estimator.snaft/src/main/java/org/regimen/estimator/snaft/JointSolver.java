package org.regimen.estimator.snaft;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.regimen.api.Analysis;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;

/**
 * Estimates several parameters by minimising the joint score statistic from several starting
 * points, and finds each parameter's confidence limits by profiling.
 */
final class JointSolver implements PsiSolver {
  /** A search that leaves U a standard error or more from 0 has not found a root. */
  private static final double MAX_ROOT_STATISTIC = 1;

  /**
   * A search that ends within this fraction of the range's width from a bound was stopped by the
   * bound.
   */
  private static final double AT_BOUND = 2e-3;

  /**
   * A solution whose statistic is within this of the best one is equally good. Around a single
   * root, such points lie within about 6% of the confidence interval's width.
   */
  private static final double STATISTIC_TOLERANCE = 0.05;

  /**
   * An equally good solution counts as a second root if it lies further from the estimate than this
   * fraction of the confidence interval's width.
   */
  private static final double SECOND_ROOT_DISTANCE = 0.2;

  private final Analysis analysis;
  private final EffectModifiers modifiers;
  private final List<NestedTrial> trials;
  private final JointScoreStatistic test;
  private final PsiRange bounds;

  JointSolver(
      Analysis analysis,
      SnaftFollowUp followUp,
      EffectModifiers modifiers,
      List<NestedTrial> trials) {
    this.analysis = analysis;
    this.modifiers = modifiers;
    this.trials = trials;
    test = new JointScoreStatistic(followUp, modifiers, trials);
    bounds = PsiRange.search(analysis.options());
  }

  @Override
  public List<PsiEstimate> solve(Sample sample, double[] residuals, Result.Builder out) {
    ToDoubleFunction<double[]> unchecked = test.statistic(sample, residuals);
    ToDoubleFunction<double[]> statistic =
        psi -> {
          sample.checkCancelled();
          return unchecked.applyAsDouble(psi);
        };
    int size = modifiers.size();
    double atZero = statistic.applyAsDouble(new double[size]);
    if (Double.isInfinite(atZero)) {
      throw new InputException(
          analysis.options().origin(Snaft.MODIFIERS),
          "The events are too few, or too alike in the modifiers, to tell the parameters apart.",
          "Use fewer modifiers, or merge rare levels.");
    }
    RealMatrix moments = test.moments(sample);
    Function<IntPredicate, NelderMeadSearch> over =
        isFree -> new NelderMeadSearch(statistic, moments, Rows.where(size, isFree), bounds);
    List<NelderMeadSearch.Point> roots =
        over.apply(j -> true).around(new double[size]).stream().filter(this::isRoot).toList();
    GEstimationDiagnostics report = new GEstimationDiagnostics(analysis, out);
    if (sample.isOriginal()) {
      report.test("no effect", atZero, size);
    }
    if (roots.isEmpty()) {
      report.noRoot();
    }
    if (roots.isEmpty() || !sample.isOriginal()) {
      return IntStream.range(0, size)
          .mapToObj(
              j ->
                  PsiEstimate.withoutLimits(
                      modifiers.term(j), roots.isEmpty() ? Double.NaN : roots.get(0).psi()[j]))
          .toList();
    }
    report.test(
        "no modification",
        over.apply(j -> j == 0).around(new double[size]).get(0).statistic(),
        size - 1);
    report.artificialCensoring(trials, test.uncensoredTrials(roots.get(0).psi()));
    return IntStream.range(0, size)
        .mapToObj(held -> profile(held, over.apply(j -> j != held), roots, report))
        .toList();
  }

  private boolean isRoot(NelderMeadSearch.Point point) {
    double margin = AT_BOUND * bounds.width();
    PsiRange interior = new PsiRange(bounds.from() + margin, bounds.to() - margin);
    return point.statistic() < MAX_ROOT_STATISTIC
        && Arrays.stream(point.psi()).allMatch(interior::contains);
  }

  private PsiEstimate profile(
      int held,
      NelderMeadSearch others,
      List<NelderMeadSearch.Point> roots,
      GEstimationDiagnostics report) {
    String term = modifiers.term(held);
    double critical = report.critical();
    ProfileInterval profile = new ProfileInterval(others, held, roots.get(0), critical);
    PsiEstimate parameter =
        new PsiEstimate(
            term,
            roots.get(0).psi()[held],
            profile.limit(bounds.from()),
            profile.limit(bounds.to()));
    report.openLimits(parameter);
    List<NelderMeadSearch.Point> points = profile.points();
    points.forEach(
        point ->
            report.curve(
                term,
                point.psi()[held],
                Double.NaN,
                point.statistic(),
                test.uncensoredTrials(point.psi()).size()));
    Predicate<NelderMeadSearch.Point> outside =
        point -> point.psi()[held] <= parameter.lower() || point.psi()[held] >= parameter.upper();
    if (points.stream().anyMatch(outside.negate().and(point -> point.statistic() >= critical))) {
      report.finding(
          false,
          "The accepted values of psi for '"
              + term
              + "' have gaps. The limits are their outer ends.",
          "psi-curve.csv shows them.");
    }
    Predicate<NelderMeadSearch.Point> far =
        point ->
            Math.abs(point.psi()[held] - parameter.psi())
                > SECOND_ROOT_DISTANCE * (parameter.upper() - parameter.lower());
    roots.stream()
        .filter(point -> point.statistic() < roots.get(0).statistic() + STATISTIC_TOLERANCE)
        .filter(outside.or(far))
        .findFirst()
        .ifPresent(
            other ->
                report.finding(
                    true,
                    "Another start led to a second solution, with psi = %s for '%s'."
                        .formatted(Numbers.round(other.psi()[held], 3), term),
                    "The data may not identify the parameters. Use fewer modifiers, or narrow search."));
    return parameter;
  }
}
