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
final class JointSolver implements Solver {
  /** A search that leaves U a standard error or more from 0 has not found a root. */
  private static final double ROOT = 1;

  /**
   * A search that ends within this fraction of the range's width from a bound was stopped by the
   * bound.
   */
  private static final double AT_BOUND = 2e-3;

  /**
   * A solution whose statistic is within this of the best one is equally good. Around a single
   * root, such points lie within about 6% of the confidence interval's width.
   */
  private static final double AS_GOOD = 0.05;

  /**
   * An equally good solution counts as a second root if it lies further from the estimate than this
   * fraction of the confidence interval's width.
   */
  private static final double FAR = 0.2;

  private final Analysis analysis;
  private final Modifiers modifiers;
  private final List<Trial> trials;
  private final JointTest test;
  private final Span bounds;

  JointSolver(Analysis analysis, FollowUp followUp, Modifiers modifiers, List<Trial> trials) {
    this.analysis = analysis;
    this.modifiers = modifiers;
    this.trials = trials;
    test = new JointTest(followUp, modifiers, trials);
    bounds = Span.search(analysis.options());
  }

  @Override
  public List<Parameter> solve(Sample sample, double[] residuals, Result.Builder out) {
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
    Function<IntPredicate, SimplexSearch> over =
        isFree -> new SimplexSearch(statistic, moments, Rows.where(size, isFree), bounds);
    List<SimplexSearch.Point> roots =
        over.apply(j -> true).around(new double[size]).stream().filter(this::isRoot).toList();
    Report report = new Report(analysis, out);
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
                  Parameter.withoutLimits(
                      modifiers.term(j), roots.isEmpty() ? Double.NaN : roots.get(0).psi()[j]))
          .toList();
    }
    report.test(
        "no modification",
        over.apply(j -> j == 0).around(new double[size]).get(0).statistic(),
        size - 1);
    report.artificialCensoring(trials, test.counted(roots.get(0).psi()));
    return IntStream.range(0, size)
        .mapToObj(held -> profile(held, over.apply(j -> j != held), roots, report))
        .toList();
  }

  private boolean isRoot(SimplexSearch.Point point) {
    double margin = AT_BOUND * bounds.width();
    Span interior = new Span(bounds.from() + margin, bounds.to() - margin);
    return point.statistic() < ROOT && Arrays.stream(point.psi()).allMatch(interior::contains);
  }

  private Parameter profile(
      int held, SimplexSearch others, List<SimplexSearch.Point> roots, Report report) {
    String term = modifiers.term(held);
    double critical = report.critical();
    Profile profile = new Profile(others, held, roots.get(0), critical);
    Parameter parameter =
        new Parameter(
            term,
            roots.get(0).psi()[held],
            profile.limit(bounds.from()),
            profile.limit(bounds.to()));
    report.openLimits(parameter);
    List<SimplexSearch.Point> points = profile.points();
    points.forEach(
        point ->
            report.curve(
                term,
                point.psi()[held],
                Double.NaN,
                point.statistic(),
                test.counted(point.psi()).size()));
    Predicate<SimplexSearch.Point> outside =
        point -> point.psi()[held] <= parameter.lower() || point.psi()[held] >= parameter.upper();
    if (points.stream().anyMatch(outside.negate().and(point -> point.statistic() >= critical))) {
      report.finding(
          false,
          "The accepted values of psi for '"
              + term
              + "' have gaps. The limits are their outer ends.",
          "psi-curve.csv shows them.");
    }
    Predicate<SimplexSearch.Point> far =
        point ->
            Math.abs(point.psi()[held] - parameter.psi())
                > FAR * (parameter.upper() - parameter.lower());
    roots.stream()
        .filter(point -> point.statistic() < roots.get(0).statistic() + AS_GOOD)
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
