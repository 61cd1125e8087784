package org.regimen.estimator.gcomputation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Findings;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.api.Model;
import org.regimen.api.Options;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Strategy;
import org.regimen.api.model.Competing;
import org.regimen.api.model.Intervention;
import org.regimen.api.model.Leaks;
import org.regimen.api.model.PooledHazards;
import org.regimen.api.model.RiskTally;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Program;
import org.regimen.formula.Quantity;
import org.regimen.weights.ObservedCourse;

/**
 * A prepared g-computation, which standardises the predicted risks to a target population under
 * each strategy.
 *
 * @param panel the rows that the hazards are fitted on
 * @param studyPopulation the cohort's own subjects, in whom the model is checked; the same as the
 *     target population unless that comes from a file
 * @param unknownTreatment whether the target is a file that lacks a treatment
 */
record Standardisation(
    Analysis analysis,
    Panel panel,
    HazardModels hazards,
    List<CompiledStrategy> policies,
    TargetPopulation targetPopulation,
    TargetPopulation studyPopulation,
    boolean unknownTreatment,
    ObservedCourse observed)
    implements Prepared {

  /** A strategy with the program that applies it. */
  record CompiledStrategy(Intervention intervention, Program program) {
    String name() {
      return intervention.strategy().name();
    }
  }

  /** The hazards fitted to one sample, and their number of intervals. */
  record FittedHazards(BiFunction<Frame, String, Consumer<RiskTally>> hazards, int steps) {}

  static Standardisation of(Analysis analysis) {
    Options options = analysis.options();
    Findings findings = analysis.findings();
    boolean cox = options.get(GComputation.HAZARD) == GComputation.Hazard.COX;
    checkDesign(analysis, cox);
    Cohort cohort = cox ? analysis.cohort() : analysis.cohort().periods();
    Optional<Competing> competing = findings.attempt(() -> Competing.of(analysis));
    Optional<TimeGrid> grid = cox ? Optional.empty() : Optional.of(grid(analysis));
    Model model = options.get(GComputation.MODEL);
    Panel panel =
        BaselineCarryForward.hold(
            cohort,
            Stream.concat(Stream.of(model), options.find(Competing.MODEL).stream()).toList(),
            findings);
    List<Intervention> interventions =
        analysis.strategies().stream()
            .flatMap(
                s ->
                    findings
                        .attempt(() -> new Intervention(s, cohort.panel(), cohort.treatments()))
                        .stream())
            .toList();
    Optional<ObservedCourse> observed =
        findings.attempt(
            () -> new ObservedCourse(analysis, findings.require(competing), grid, Set.of()));
    HazardModels hazards =
        grid.<HazardModels>map(
                found ->
                    new HazardModels.PooledLogistic(
                        new PooledHazards(
                            cohort, panel, model, options.find(Competing.MODEL), findings),
                        found))
            .orElseGet(() -> new CoxHazards(analysis, panel));
    Leaks.check(cohort, hazards.quantities(), findings);
    grid.ifPresent(pooled -> refuseTimeOfEntry(cohort, hazards, findings));
    List<CompiledStrategy> policies =
        interventions.stream()
            .map(intervention -> policy(intervention, hazards, cohort, findings))
            .toList();
    List<Quantity> needed = new ArrayList<>(hazards.quantities());
    interventions.forEach(intervention -> needed.addAll(intervention.quantities()));
    TargetPopulation target = TargetPopulation.of(analysis, cohort, needed);
    boolean unknown =
        TargetPopulation.file(options)
            .filter(table -> TargetPopulationFile.check(table, target, hazards, analysis))
            .isPresent();
    TargetPopulation study = target.resampled() ? target : TargetPopulation.whole(cohort);
    return new Standardisation(
        analysis, panel, hazards, policies, target, study, unknown, findings.require(observed));
  }

  private static TimeGrid grid(Analysis analysis) {
    String origin = analysis.options().origin();
    TimeGrid grid =
        new TimeGrid(
            analysis.cohort().periods(),
            origin,
            "Use hazard: cox, or cut follow-up onto a common grid with data.grid.");
    grid.check(analysis.reportTimes(), origin, analysis.findings());
    return grid;
  }

  /**
   * Refuses terms that read the time of entry when subjects enter late. Every history is predicted
   * from the earliest entry, so such a term would not get the subject's own time of entry.
   */
  private static void refuseTimeOfEntry(Cohort cohort, HazardModels hazards, Findings findings) {
    if (!cohort.hasLateEntry()) {
      return;
    }
    hazards.quantities().stream()
        .filter(
            term ->
                cohort.timeColumns().stream()
                    .anyMatch(
                        time ->
                            term.columns().contains(time)
                                && !term.columnsAfterEntry().contains(time)))
        .forEach(
            term ->
                findings.add(
                    term.source()
                        .fault(
                            "The term "
                                + term.source()
                                + " reads the time of entry, which a pooled model cannot predict from when subjects enter late.",
                            "Put the time of entry in a column of the data file, or use hazard: cox.")));
  }

  private static void checkDesign(Analysis analysis, boolean cox) {
    Cohort cohort = analysis.cohort();
    Options options = analysis.options();
    if (cohort.outcomeType() != Cohort.OutcomeType.EVENT) {
      throw new InputException(
          options.origin(),
          "G-computation models the time to an event, and this outcome is a final one.",
          "Use the g-formula.");
    }
    if (!cox && options.isGiven(GComputation.TIES)) {
      analysis
          .findings()
          .error(
              options.origin(GComputation.TIES),
              "ties belongs to a Cox model.",
              "Add hazard: cox, or remove ties.");
    }
    double entry = Range.of(cohort.start()).least();
    int[] late = cohort.rows(row -> cohort.start()[row] > entry && cohort.isFirst(row));
    if (late.length > 0) {
      analysis
          .findings()
          .note(
              cohort.panel().place(late[0]),
              "%d subjects enter late. Everyone's risk is predicted from the earliest entry, %s."
                  .formatted(late.length, Numbers.format(entry)),
              "Early hazards rest on those who had entered; check that they are enough.");
    }
  }

  private static CompiledStrategy policy(
      Intervention intervention, HazardModels hazards, Cohort cohort, Findings findings) {
    Leaks.check(cohort, intervention.quantities(), findings);
    intervention
        .treatments()
        .forEach(treatment -> intervention.checkAtEntryOnly(treatment, cohort, findings));
    intervention.checkHasEffect(treatment -> hazards.quantities(), findings);
    List<Quantity> quantities =
        Stream.concat(hazards.quantities().stream(), intervention.quantities().stream()).toList();
    Set<String> columns =
        quantities.stream()
            .flatMap(quantity -> quantity.columns().stream())
            .collect(Collectors.toCollection(HashSet::new));
    // With late entry the time of the first row differs between subjects, so it is no common clock.
    columns.removeAll(cohort.timeColumns());
    Set<String> clock = cohort.hasLateEntry() ? Set.of() : cohort.timeColumns();
    return new CompiledStrategy(intervention, new Program(quantities, columns, clock));
  }

  @Override
  public Result estimate(Sample sample) {
    Result.Builder out = new Result.Builder();
    double[] times = hazards.times();
    double[] counts = sample.rowCounts(panel);
    double[] leads = hazards.eventLeads(counts);
    FittedHazards fits = new FittedHazards(hazards.fit(sample, counts, out), times.length - 1);
    Map<String, TargetPopulation.StrategyRisks> risks = new LinkedHashMap<>();
    policies.stream()
        .skip(unknownTreatment ? 1 : 0)
        .forEach(
            policy ->
                risks.put(
                    policy.name(), targetPopulation.average(policy, fits, sample, out.findings())));
    String reference = analysis.reference().name();
    risks.forEach(
        (strategy, found) -> {
          report(strategy, found, times, leads, out);
          if (analysis.options().get(RiskTally.HAZARD_RATIO) && !strategy.equals(reference)) {
            found
                .tally()
                .reportHazardRatios(
                    strategy, reference, requireNonNull(risks.get(reference)).tally(), out);
          }
        });
    ObservedCourse.Weighted seen = observed.fit(sample, out);
    if (targetPopulation.resampled()) {
      seen.reportRisks(targetPopulation.populations(), times, out);
    } else {
      Curve natural =
          studyPopulation
              .average(policies.get(0), fits, sample, out.findings())
              .tally()
              .risk(0, Strategy.NATURAL, times);
      out.add(
          Curve.of(
              natural.key().withTerm(TargetPopulationFile.STUDY_COHORT),
              times,
              Arrays.stream(times).map(natural::at).toArray()));
      out.add(
          Curve.of(
              Key.of(Estimand.RISK, Strategy.OBSERVED).withTerm(TargetPopulationFile.STUDY_COHORT),
              times,
              seen.risk(studyPopulation.populations(), 0, times)));
    }
    return out.build();
  }

  /**
   * When the target population comes from a file, the study cohort's risk only checks the model.
   */
  @Override
  public Optional<Meaning> meaning(Key key) {
    return Optional.of(Meaning.AUXILIARY)
        .filter(
            any ->
                !targetPopulation.resampled()
                    && key.term().equals(TargetPopulationFile.STUDY_COHORT));
  }

  @Override
  public String target() {
    Optional<Options> to = analysis.options().find(GComputation.STANDARDISE_TO);
    return Stream.of(
            TargetPopulation.file(analysis.options())
                .map(file -> "in the people of " + file.source()),
            to.flatMap(keys -> keys.find(GComputation.WHERE))
                .map(where -> "among those with " + where),
            analysis.options().find(Competing.AS).map(as -> Competing.REMOVED_TARGET))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(", "));
  }

  private void report(
      String strategy,
      TargetPopulation.StrategyRisks risks,
      double[] times,
      double[] leads,
      Result.Builder out) {
    for (int group = 0; group < risks.changed().length; group++) {
      Curve risk = risks.tally().risk(group, strategy, times);
      out.add(risk);
      out.add(risk.restrictedMean(leads));
      if (!unknownTreatment) {
        out.add(
            Estimate.of(
                risk.key().withEstimand(Estimand.INTERVENED),
                risks.changed()[group] / risks.tally().total(group)));
      }
    }
  }
}
