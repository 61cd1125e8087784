package org.regimen.estimator.casecohort;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Analysis;
import org.regimen.api.FileSubjects;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * Finds each stratum's sampling fraction. The fraction describes the cohort from which the
 * subcohort was drawn. It is counted among the subjects who remain after {@code eligible} and
 * {@code drop_missing} if they are a cohort with a random subcohort, and otherwise in the whole
 * file.
 */
final class SamplingFractions {
  /** The critical value of z in the checks below. Its two-sided p-value is about 0.0005. */
  private static final double CRITICAL_Z = 3.5;

  private final Options options;
  private final Findings findings;
  private final SortedMap<String, StratumCounts> remaining;
  private final SortedMap<String, StratumCounts> inFile = new TreeMap<>();

  /** Whether the file has anyone who is neither a member nor ever a case. */
  private boolean hasUnsampled;

  /** Whether eligible or drop_missing left anyone out. */
  private final boolean hasExclusions;

  private SamplingFractions(
      Options options,
      List<FileSubjects> groups,
      SortedMap<String, StratumCounts> remaining,
      Findings findings) {
    this.options = options;
    this.findings = findings;
    this.remaining = remaining;
    hasExclusions = groups.size() > 1;
    groups.forEach(this::count);
  }

  /**
   * Returns the inverse sampling fractions, in the order of the strata.
   *
   * @param remaining the counts of the analysis's own subjects, by stratum
   */
  static List<InverseSamplingFractions> of(
      Analysis analysis, SortedMap<String, StratumCounts> remaining, Findings findings) {
    Options options = analysis.options();
    List<FileSubjects> groups =
        options.isGiven(CaseCohort.SUBCOHORT) ? analysis.fileSubjects() : List.of();
    Map<String, StratumCounts> counts =
        !groups.isEmpty()
            ? new SamplingFractions(options, groups, remaining, findings).counts()
            : remaining;
    return remaining.keySet().stream()
        .map(label -> requireNonNull(counts.get(label)).inverseFractions())
        .toList();
  }

  /**
   * Adds a group to the file's counts. An excluded subject whose stratum is missing is in no count.
   */
  private void count(FileSubjects group) {
    Panel panel = group.panel();
    double[] member = firstValues(panel, panel.compile(options.get(CaseCohort.SUBCOHORT)));
    Optional<Quantity> strata = options.find(CaseCohort.STRATA).map(panel::compile);
    double[] stratum =
        strata.map(found -> firstValues(panel, found)).orElse(new double[member.length]);
    for (int subject = 0; subject < member.length; subject++) {
      boolean isCase = group.cases().get(subject);
      hasUnsampled |= member[subject] != 1 && !isCase && !group.laterCases().get(subject);
      if (!Double.isNaN(stratum[subject])) {
        inFile.merge(
            strata.isPresent() ? strata.get().label(stratum[subject]) : "",
            StratumCounts.ofSubject(member[subject] == 1, isCase),
            StratumCounts::plus);
      }
    }
  }

  private static double[] firstValues(Panel panel, Quantity quantity) {
    return Rows.select(
        panel.values(quantity),
        IntStream.range(0, panel.subjects()).map(panel::firstRow).toArray());
  }

  private Map<String, StratumCounts> counts() {
    Map<String, Integer> stated = options.get(CaseCohort.COHORT_SIZE);
    if (!stated.isEmpty()) {
      Map<String, StratumCounts> whole = withSizes(stated);
      if (!whole.equals(inFile)) {
        warnIfMembersExcluded(whole);
        return whole;
      }
    } else if (!hasUnsampled && total(inFile).members() < total(inFile).size()) {
      throw new InputException(
          options.origin(CaseCohort.COHORT_SIZE),
          "The file holds only the subcohort and the cases, so the sampling fraction is unknown.",
          "Give cohort_size.");
    }
    Map<String, StratumCounts> counts = hasExclusions ? countsAfterExclusions() : remaining;
    warnIfNoRandomSample(counts);
    return counts;
  }

  private Map<String, StratumCounts> withSizes(Map<String, Integer> stated) {
    String origin = options.origin(CaseCohort.COHORT_SIZE);
    if (!stated.keySet().containsAll(remaining.keySet())
        || !inFile.keySet().containsAll(stated.keySet())) {
      throw new InputException(
          origin,
          "cohort_size does not match the sampling strata.",
          options.isGiven(CaseCohort.STRATA)
              ? "Give a mapping with a size for each of: "
                  + String.join(", ", remaining.keySet())
                  + "."
              : "Give one number.");
    }
    Map<String, StratumCounts> whole = new TreeMap<>(inFile);
    stated.forEach(
        (label, size) -> {
          StratumCounts present = requireNonNull(inFile.get(label));
          if (size < present.size()) {
            throw new InputException(
                origin,
                "cohort_size is %d%s, but the file has %d subjects."
                    .formatted(size, Subcohort.inStratum(label), present.size()),
                "Give the size of the whole cohort, before eligible and drop_missing.");
          }
          whole.put(label, present.withSize(size));
        });
    return whole;
  }

  /**
   * Warns that {@code cohort_size} is taken to count the cohort before exclusions. A count of the
   * eligible alone would give another fraction, and the data cannot show which was meant.
   */
  private void warnIfMembersExcluded(Map<String, StratumCounts> whole) {
    StratumCounts before = total(whole);
    int left = total(remaining).members();
    if (left < before.members() && hasExclusions) {
      findings.warning(
          options.origin(CaseCohort.COHORT_SIZE),
          "Only %d of the subcohort's %d members are studied. cohort_size is taken to count the cohort before eligible and drop_missing, so the sampling fraction is %d in %d."
              .formatted(left, before.members(), before.members(), before.size()),
          "If it counts only those who meet them, remove the others from the file.");
    }
  }

  /**
   * Warns if cases are far more common outside the subcohort than in it. With a random subcohort of
   * a whole cohort, both groups have the same expected share of cases.
   */
  private void warnIfNoRandomSample(Map<String, StratumCounts> counts) {
    if (casesOutsideZ(counts) > CRITICAL_Z) {
      findings.warning(
          options.origin(CaseCohort.COHORT_SIZE),
          "Cases are far more common outside the subcohort than in it, so the file may not be the whole cohort, or the subcohort no random sample of it.",
          "Give cohort_size if the file lacks some of the cohort, or sampling_strata if the subcohort was drawn within strata.");
    }
  }

  /** By how many standard errors cases are more common outside the subcohort than in it. */
  private static double casesOutsideZ(Map<String, StratumCounts> counts) {
    return mantelHaenszelZ(
        counts.values().stream()
            .map(
                one ->
                    new TwoByTwo(one.otherMembers(), one.members(), one.nonCases(), one.size())));
  }

  /**
   * Chooses between the counts of the whole file and those after exclusions. Members may be
   * excluded at a different rate from others for two reasons. If the condition reads a column that
   * is measured only in the sample, the file's fractions hold. If the drawing of the subcohort
   * depended on the condition, those who remain are a cohort with a random subcohort of their own.
   */
  private Map<String, StratumCounts> countsAfterExclusions() {
    StratumCounts before = total(inFile);
    StratumCounts after = total(remaining);
    boolean unalike = Math.abs(membersRemainingZ()) > CRITICAL_Z;
    if ((after.unsampled() == 0 && before.unsampled() > 0)
        || (unalike && after.unsampled() == before.unsampled())) {
      findings.note(
          options.origin(),
          "Who remains after eligible and drop_missing depends on who was sampled, so the sampling fractions are those of the whole file.",
          "");
      return inFile;
    }
    if (!unalike) {
      return remaining;
    }
    boolean inWholeFile =
        Math.abs(casesOutsideZ(remaining)) > Math.max(CRITICAL_Z, Math.abs(casesOutsideZ(inFile)));
    findings.warning(
        options.origin(),
        "The subcohort is %d of the file's %d subjects, but %d of the %d who remain after eligible and drop_missing. Going by where the cases lie, the %s is taken for its sampling fraction."
            .formatted(
                before.members(),
                before.size(),
                after.members(),
                after.size(),
                inWholeFile ? "first" : "second"),
        "To be sure, keep in the file only the sampled who meet the conditions, and give as cohort_size the number of the cohort who would meet them.");
    return inWholeFile ? inFile : remaining;
  }

  /**
   * By how many standard errors the members who are not cases remain more often than the unsampled.
   */
  private double membersRemainingZ() {
    return mantelHaenszelZ(
        remaining.entrySet().stream()
            .map(
                entry -> {
                  StratumCounts before = requireNonNull(inFile.get(entry.getKey()));
                  StratumCounts after = entry.getValue();
                  return new TwoByTwo(
                      after.otherMembers(),
                      before.otherMembers(),
                      after.nonCases(),
                      before.nonCases());
                }));
  }

  /**
   * A two-by-two table, given by one cell and its margins.
   *
   * @param found the subjects who are both in the group and marked
   * @param part the subjects in the group
   * @param marked the subjects with the trait being tested, in the group or not
   * @param total all subjects
   */
  private record TwoByTwo(double found, double part, double marked, double total) {}

  /**
   * Returns the Mantel-Haenszel z: the sum over strata of observed minus expected counts, divided
   * by its hypergeometric standard error. It is 0 if the variance is 0.
   */
  private static double mantelHaenszelZ(Stream<TwoByTwo> strata) {
    double excess = 0;
    double variance = 0;
    for (TwoByTwo table : strata.filter(one -> one.total() > 1).toList()) {
      double share = table.marked() / table.total();
      excess += table.found() - table.part() * share;
      variance +=
          table.part() * share * (1 - share) * (table.total() - table.part()) / (table.total() - 1);
    }
    return variance > 0 ? excess / Math.sqrt(variance) : 0;
  }

  private static StratumCounts total(Map<String, StratumCounts> strata) {
    return strata.values().stream().reduce(StratumCounts.NONE, StratumCounts::plus);
  }
}
