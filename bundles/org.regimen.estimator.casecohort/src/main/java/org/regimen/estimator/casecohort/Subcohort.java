package org.regimen.estimator.casecohort;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * The case-cohort design: each subject's membership of the subcohort, case status and sampling
 * stratum, and each stratum's inverse sampling fractions.
 */
final class Subcohort {
  private final BitSet cases = new BitSet();
  private final BitSet members = new BitSet();
  private final List<String> labels;
  private final int[] stratum;
  private final List<StratumCounts> counts;
  private final List<InverseSamplingFractions> inverseFractions;

  Subcohort(Analysis analysis, Findings findings) {
    Cohort cohort = analysis.cohort();
    Panel panel = cohort.panel();
    Options options = analysis.options();
    Arrays.stream(cohort.rows(row -> cohort.outcome()[row] == 1))
        .map(panel::subjectOf)
        .forEach(cases::set);
    if (options.isGiven(CaseCohort.SUBCOHORT) == options.isGiven(CaseCohort.FRACTION)) {
      throw new InputException(
          options.origin(),
          "The analysis needs exactly one of subcohort and subcohort_fraction.",
          "Name the members with subcohort, or draw them from a full cohort with subcohort_fraction.");
    }
    options.find(CaseCohort.SUBCOHORT).ifPresent(condition -> read(condition, panel));
    boolean sampleAlone =
        options.isGiven(CaseCohort.COHORT_SIZE) && options.isGiven(CaseCohort.SUBCOHORT);
    List<String> own = labels(options, panel, subject -> !sampleAlone || isSampled(subject));
    labels =
        own.stream()
            .filter(label -> !label.isEmpty() || !options.isGiven(CaseCohort.STRATA))
            .distinct()
            .sorted()
            .toList();
    stratum = own.stream().mapToInt(labels::indexOf).toArray();
    options.find(CaseCohort.FRACTION).ifPresent(fraction -> draw(fraction, analysis));
    SortedMap<String, StratumCounts> remaining = count();
    counts = List.copyOf(remaining.values());
    inverseFractions = SamplingFractions.of(analysis, remaining, findings);
    remaining.forEach(
        (label, found) -> {
          if (found.otherMembers() < 2) {
            throw new InputException(
                options.origin(CaseCohort.SUBCOHORT),
                "The subcohort has fewer than two members who are not cases"
                    + inStratum(label)
                    + ".",
                "Check subcohort, or merge strata.");
          }
        });
  }

  static String inStratum(String label) {
    return label.isEmpty() ? "" : " in the stratum " + label;
  }

  private void read(Expression condition, Panel panel) {
    Quantity quantity = panel.compile(condition).requireNumbers();
    int[] firstRows = IntStream.range(0, panel.subjects()).map(panel::firstRow).toArray();
    double[] holds = Rows.select(panel.requireFinite(quantity, firstRows), firstRows);
    if (!Range.of(holds).isBinary() || panel.varies(quantity)) {
      throw condition.fault(
          "'" + condition + "' must be 0 or 1, and the same in all of a subject's rows.",
          "Write a condition, inside first() if need be.");
    }
    Arrays.stream(Rows.where(holds.length, subject -> holds[subject] == 1)).forEach(members::set);
  }

  /** Each subject's stratum; empty with no strata, or where it is missing and not needed. */
  private static List<String> labels(Options options, Panel panel, IntPredicate needed) {
    return options
        .find(CaseCohort.STRATA)
        .map(panel::compile)
        .map(
            strata -> {
              double[] values =
                  panel.requireFinite(
                      strata,
                      IntStream.range(0, panel.subjects())
                          .filter(needed)
                          .map(panel::firstRow)
                          .toArray());
              return IntStream.range(0, panel.subjects())
                  .mapToObj(subject -> strata.label(values[panel.firstRow(subject)]))
                  .toList();
            })
        .orElse(Collections.nCopies(panel.subjects(), ""));
  }

  /** A simple random sample in each stratum: the members with the smallest random numbers. */
  private void draw(double fraction, Analysis analysis) {
    Options options = analysis.options();
    if (!(fraction > 0 && fraction <= 1) || options.isGiven(CaseCohort.COHORT_SIZE)) {
      throw new InputException(
          options.origin(CaseCohort.FRACTION),
          "subcohort_fraction is a share from 0 to 1 of a full cohort, which needs no cohort_size.",
          "Write 0.2 for 20%.");
    }
    double[] order =
        DoubleStream.generate(analysis.random("subcohort")::uniform).limit(subjects()).toArray();
    IntStream.range(0, subjects())
        .boxed()
        .collect(Collectors.groupingBy(this::stratum))
        .values()
        .forEach(
            pool ->
                pool.stream()
                    .sorted(Comparator.comparingDouble(subject -> order[subject]))
                    .limit(Math.round(fraction * pool.size()))
                    .forEach(members::set));
  }

  private SortedMap<String, StratumCounts> count() {
    SortedMap<String, StratumCounts> found = new TreeMap<>();
    IntStream.range(0, subjects())
        .filter(subject -> stratum[subject] >= 0)
        .forEach(
            s ->
                found.merge(
                    labels.get(stratum[s]),
                    StratumCounts.ofSubject(isMember(s), isCase(s)),
                    StratumCounts::plus));
    return found;
  }

  int subjects() {
    return stratum.length;
  }

  int strata() {
    return labels.size();
  }

  int stratum(int subject) {
    return stratum[subject];
  }

  boolean isCase(int subject) {
    return cases.get(subject);
  }

  boolean isMember(int subject) {
    return members.get(subject);
  }

  boolean isSampled(int subject) {
    return isCase(subject) || isMember(subject);
  }

  /** The numbers of a stratum's subjects in this analysis. */
  StratumCounts counts(int index) {
    return counts.get(index);
  }

  /** Each stratum's inverse sampling fractions. */
  List<InverseSamplingFractions> inverseFractions() {
    return inverseFractions;
  }

  /** The number of non-cases in the cohort that a stratum's non-case members represent. */
  double nonCases(int index) {
    return counts.get(index).otherMembers() * inverseFractions.get(index).nonCases();
  }

  /** The size of the cohort that the sample represents: the cases plus the weighted non-cases. */
  int cohortSize() {
    return cases.cardinality()
        + (int) Math.round(IntStream.range(0, strata()).mapToDouble(this::nonCases).sum());
  }

  /** Whether the subjects are the whole cohort. */
  boolean isWhole() {
    return cohortSize() == subjects();
  }

  /** A sentence with the design's numbers. */
  String describe() {
    return "Of %d subjects, %d are in the subcohort. There are %d cases, %d of them in it."
        .formatted(
            cohortSize(),
            members.cardinality(),
            cases.cardinality(),
            cases.stream().filter(members::get).count());
  }
}
