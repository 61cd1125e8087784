package org.regimen.estimator.msmcox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Strategy;
import org.regimen.api.model.CoxModel;
import org.regimen.api.model.Intervention;
import org.regimen.api.model.Prediction;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Program;
import org.regimen.formula.Quantity;
import org.regimen.stats.ProductLimit;
import org.regimen.weights.StructuralCox;

/**
 * The risks that a structural model implies under strategies that fix the treatment: 1 - exp(-H)
 * with Breslow's weighted baseline hazard, averaged over the subjects' first rows.
 */
final class CoxRiskCurves {
  private final Cohort cohort;
  private final CoxModel model;
  private final Optional<TimeGrid> grid;
  private final Map<String, Map<String, Double>> strategies;
  private final double split;
  private final double[] times;
  private final Program program;

  /** Groups of subjects with the same baseline covariates. Each group is predicted once. */
  private final List<int[]> baselineGroups;

  private final ProductLimit natural;

  private CoxRiskCurves(
      Analysis analysis,
      StructuralCox cox,
      Optional<TimeGrid> grid,
      Map<String, Map<String, Double>> strategies) {
    this.cohort = cox.weights().cohort();
    this.model = cox.model();
    this.grid = grid;
    this.strategies = strategies;
    split = analysis.options().find(StructuralCox.SPLIT_AT).orElse(Double.POSITIVE_INFINITY);
    times = cohort.eventTimes(List.of());
    Set<String> columns =
        model.quantities().stream()
            .flatMap(quantity -> quantity.columns().stream())
            .collect(Collectors.toSet());
    // With no grid, time is read at entry alone, where it may differ between subjects.
    Set<String> clock = grid.isPresent() ? cohort.timeColumns() : Set.of();
    program = new Program(model.quantities(), columns, clock);
    Panel panel = cohort.panel();
    List<double[]> baseline =
        columns.stream()
            .filter(
                name ->
                    !clock.contains(name)
                        && !strategies.values().stream().allMatch(set -> set.containsKey(name)))
            .sorted()
            .map(name -> panel.input(name).orElseThrow().values())
            .toList();
    baselineGroups =
        IntStream.range(0, panel.subjects())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    s -> baseline.stream().map(column -> column[panel.firstRow(s)]).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(group -> group.stream().mapToInt(subject -> subject).toArray())
            .toList();
    natural = new ProductLimit(cohort.start(), cohort.stop(), cohort.outcome(), cohort.competing());
  }

  /** Prepares an analysis's risk curves. If the model implies none, a note says why. */
  static Optional<CoxRiskCurves> of(Analysis analysis, StructuralCox cox) {
    Cohort cohort = cox.weights().cohort();
    Findings findings = analysis.findings();
    String origin = analysis.options().origin();
    Map<String, Map<String, Double>> strategies = fixedStrategies(analysis, cohort, cox.model());
    Findings obstacles = new Findings();
    Optional<Optional<TimeGrid>> grid =
        obstacles.attempt(() -> grid(cohort, cox.model(), strategies, origin));
    obstacles
        .list()
        .forEach(
            obstacle ->
                findings.note(
                    origin, "There are no risk curves. " + obstacle.what(), obstacle.remedy()));
    if (grid.isPresent() && cox.model().followedUntil() < Collections.max(analysis.reportTimes())) {
      findings.warning(
          origin,
          "In some stratum nobody is at risk after "
              + Numbers.format(cox.model().followedUntil())
              + ", so later risks are too low.",
          "Report at earlier times, or merge strata.");
    }
    return grid.map(found -> new CoxRiskCurves(analysis, cox, found, strategies));
  }

  private static Map<String, Map<String, Double>> fixedStrategies(
      Analysis analysis, Cohort cohort, CoxModel model) {
    Map<String, Map<String, Double>> fixed = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (Strategy strategy : analysis.strategies().stream().filter(s -> !s.isNatural()).toList()) {
      analysis
          .findings()
          .attempt(() -> new Intervention(strategy, cohort.panel(), cohort.treatments()))
          .ifPresent(
              intervention ->
                  intervention
                      .constants()
                      .ifPresentOrElse(
                          values -> {
                            intervention.checkHasEffect(
                                treatment -> model.quantities(), analysis.findings());
                            fixed.put(strategy.name(), values);
                          },
                          () -> others.add(strategy.name())));
    }
    if (!others.isEmpty()) {
      analysis
          .findings()
          .note(
              analysis.options().origin(),
              "A structural model has curves only for strategies that set a constant, so not for: "
                  + String.join(", ", others)
                  + ".",
              "Use ipw-kaplan-meier or the g-formula for those.");
    }
    return fixed;
  }

  /**
   * Returns the time grid on which to evaluate the terms, or empty if no term changes with time. It
   * throws an {@link InputException} if the model implies no risk curves.
   */
  private static Optional<TimeGrid> grid(
      Cohort cohort, CoxModel model, Map<String, Map<String, Double>> strategies, String origin) {
    if (strategies.isEmpty()) {
      throw new InputException(
          origin,
          "No strategy sets the treatment to a constant.",
          "For curves, add strategies such as never: {set: 0}.");
    }
    if (cohort.hasCompeting()) {
      throw new InputException(
          origin,
          "With a competing event, a cause-specific hazard does not give the risk.",
          "Use ipw-kaplan-meier for cumulative incidences.");
    }
    boolean moves = false;
    for (Quantity quantity : model.quantities()) {
      for (String column : quantity.columnsAfterEntry()) {
        boolean clock = cohort.timeColumns().contains(column);
        if (!clock
            && !strategies.values().stream().allMatch(set -> set.containsKey(column))
            && cohort.panel().varies(column)) {
          throw new InputException(
              origin,
              "The model reads '" + column + "', whose course under a strategy is unknown.",
              "Use the g-formula.");
        }
        moves |= clock || quantity.readsHistory();
      }
    }
    if (!moves) {
      return Optional.empty();
    }
    TimeGrid grid =
        new TimeGrid(
            cohort, origin, "A term that changes with time needs a common grid: give data.grid.");
    if (cohort.hasLateEntry() && model.quantities().stream().anyMatch(Quantity::readsHistory)) {
      throw new InputException(
          origin,
          "Subjects enter at different times, so a history of treatment has no one course.",
          "Count time from entry.");
    }
    return Optional.of(grid);
  }

  /**
   * Reports each strategy's risk curve. The natural course, with which they are compared, is the
   * Kaplan-Meier estimate weighted for censoring.
   */
  void report(Sample sample, StructuralCox.Fitted fit, Result.Builder out) {
    double[] weights = Rows.product(fit.weights().unstabilisedCensoring(), fit.weights().counts());
    Arrays.setAll(weights, row -> Double.isNaN(cohort.outcome()[row]) ? 0 : weights[row]);
    out.addRisk(
        Curve.of(Key.of(Estimand.RISK, Strategy.NATURAL), times, natural.risk(weights, times)));
    double[][] baseline = fit.cox().baselineHazard(times);
    double[] counts =
        baselineGroups.stream()
            .mapToDouble(group -> Arrays.stream(group).map(sample::count).sum())
            .toArray();
    double total = Arrays.stream(counts).sum();
    int[] present = Rows.where(counts.length, group -> counts[group] > 0);
    strategies.forEach(
        (name, values) -> {
          Frame frame = program.newFrame();
          List<Prediction> sides =
              List.of(fit.cox().in(frame, name, false), fit.cox().in(frame, name, true));
          double[] risk = new double[times.length];
          for (int from = 0; from < present.length; from += Frame.CAPACITY) {
            sample.checkCancelled();
            int[] groups =
                Arrays.copyOfRange(present, from, Math.min(present.length, from + Frame.CAPACITY));
            frame.begin(
                cohort.panel(),
                Arrays.stream(groups).map(group -> baselineGroups.get(group)[0]).toArray());
            values.forEach(
                (treatment, value) -> frame.set(treatment, Rows.filled(groups.length, value)));
            add(
                frame,
                sides,
                baseline,
                Arrays.stream(groups).mapToDouble(group -> counts[group] / total).toArray(),
                risk);
          }
          out.addRisk(Curve.of(Key.of(Estimand.RISK, name), times, risk));
        });
  }

  private void add(
      Frame frame, List<Prediction> sides, double[][] baseline, double[] shares, double[] risk) {
    double[] ends =
        grid.map(TimeGrid::times).orElse(new double[] {times[0], times[times.length - 1]});
    double[] hazard = new double[shares.length];
    int t = 1;
    for (int step = 1; step < ends.length; step++) {
      grid.ifPresent(found -> found.setClock(frame));
      int[] strata = model.strata(frame);
      double[][] ratios =
          sides.stream()
              .map(
                  side -> Arrays.stream(side.compute(0), 0, shares.length).map(Math::exp).toArray())
              .toArray(double[][]::new);
      for (; t < times.length && times[t] <= ends[step]; t++) {
        double[] ratio = ratios[times[t] <= split ? 0 : 1];
        for (int i = 0; i < shares.length; i++) {
          hazard[i] += baseline[strata[i]][t] * ratio[i];
          risk[t] += shares[i] * (1 - Math.exp(-hazard[i]));
        }
      }
      frame.advance();
    }
  }
}
