package org.regimen.estimator.snaft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.api.Options;
import org.regimen.api.Sample;
import org.regimen.data.InputException;
import org.regimen.formula.Panel;
import org.regimen.stats.Distinct;

/**
 * The log-rank test between randomised arms on the recensored times min(H, K). H is linear in
 * exp(psi), so each subject is in each event's risk set over one range of psi. The statistic
 * changes only at the ends of those ranges.
 */
final class LogRankStatistic implements StepStatistic {
  /** Limits memory: each pair of an event and a subject takes about 200 bytes during the sweep. */
  private static final long MAX_PAIRS = 5_000_000;

  private final SnaftFollowUp followUp;
  private final int[] arms;
  private final List<TreatmentDurations> durations;
  private final int riskSets;
  private final Member[] members;
  private final PsiSweep sweep;

  /** A subject in a risk set, or among the events that define it. */
  private record Member(int riskSet, int subject, boolean isEvent) {}

  LogRankStatistic(
      SnaftFollowUp followUp, List<NestedTrial> events, double[] armOfRow, Options options) {
    this.followUp = followUp;
    Panel panel = followUp.panel();
    arms =
        IntStream.range(0, panel.subjects())
            .map(subject -> (int) armOfRow[panel.firstRow(subject)])
            .toArray();
    durations = IntStream.range(0, arms.length).mapToObj(followUp::durations).toList();

    List<List<NestedTrial>> tied = tied(events);
    riskSets = tied.size();
    if ((long) riskSets * arms.length > MAX_PAIRS) {
      throw new InputException(
          options.origin(Snaft.INSTRUMENT),
          "The trial is too large for the exact log-rank test: its subjects times its distinct events exceed "
              + MAX_PAIRS
              + ".",
          "Set instrument_test: score.");
    }
    PsiRange search = PsiRange.search(options);
    List<Member> found = new ArrayList<>();
    List<PsiRange> spans = new ArrayList<>();
    for (int set = 0; set < riskSets; set++) {
      for (NestedTrial event : tied.get(set)) {
        found.add(new Member(set, event.subject(), true));
        spans.add(event.durations().uncensoredRange());
      }
      TreatmentDurations longest =
          tied.get(set).stream()
              .map(NestedTrial::durations)
              .max(Comparator.comparingDouble(TreatmentDurations::planned))
              .orElseThrow();
      PsiRange needed = longest.uncensoredRange().intersect(search);
      for (int subject = 0; subject < arms.length; subject++) {
        PsiRange atRisk = longest.atRiskRange(durations.get(subject)).intersect(needed);
        if (atRisk.width() > 0) {
          found.add(new Member(set, subject, false));
          spans.add(atRisk);
        }
      }
    }
    members = found.toArray(Member[]::new);
    sweep = new PsiSweep(spans, search);
  }

  /** Events with the same times on and off treatment tie at every psi, and share a risk set. */
  private static List<List<NestedTrial>> tied(List<NestedTrial> events) {
    return List.copyOf(
        events.stream()
            .collect(
                Collectors.groupingBy(
                    event -> List.of(event.durations().untreated(), event.durations().treated()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }

  @Override
  public ScoreStepFunction steps(Sample sample, double[] residuals) {
    LogRankTables sets = new LogRankTables(riskSets);
    PsiSweep.Tally tally =
        new PsiSweep.Tally() {
          @Override
          public void change(int item, int sign) {
            Member member = members[item];
            sets.add(
                member.riskSet(),
                member.isEvent(),
                arms[member.subject()],
                sign * sample.count(member.subject()));
          }

          @Override
          public Score score() {
            return sets.score();
          }
        };
    return sweep.run(tally, asRandomised(sample));
  }

  /** Returns the test at psi = 0, which is the ordinary log-rank test of the observed times. */
  private Score asRandomised(Sample sample) {
    double[] times =
        Distinct.of(durations.stream().mapToDouble(TreatmentDurations::observed).toArray());
    LogRankTables sets = new LogRankTables(times.length);
    int[][] leaving = new int[2][times.length];
    for (int subject = 0; subject < arms.length; subject++) {
      int set = Arrays.binarySearch(times, durations.get(subject).observed());
      leaving[arms[subject]][set] += sample.count(subject);
      sets.add(set, true, arms[subject], followUp.hasEvent(subject) ? sample.count(subject) : 0);
    }
    for (int arm = 0; arm < 2; arm++) {
      int atRisk = 0;
      for (int set = times.length - 1; set >= 0; set--) {
        atRisk += leaving[arm][set];
        sets.add(set, false, arm, atRisk);
      }
    }
    return sets.score();
  }

  /** The two-by-two tables of the test, with their sums kept up to date. */
  private static final class LogRankTables {
    private final int[][] atRisk;
    private final int[][] failing;
    private final double[] excess;
    private final double[] spread;
    private double value;
    private double variance;
    private double events;

    LogRankTables(int size) {
      atRisk = new int[2][size];
      failing = new int[2][size];
      excess = new double[size];
      spread = new double[size];
    }

    /**
     * Adds people to a table, or removes them if the number is negative. With n at risk, a share p
     * of them in arm 1, and d events, d1 of them in arm 1, a table adds d1 - d p to U and d p (1 -
     * p) (n - d) / (n - 1) to the variance.
     */
    void add(int set, boolean isEvent, int arm, int people) {
      (isEvent ? failing : atRisk)[arm][set] += people;
      events += isEvent ? people : 0;
      double n = atRisk[0][set] + atRisk[1][set];
      double d = failing[0][set] + failing[1][set];
      double p = n > 0 ? atRisk[1][set] / n : 0;
      double newExcess = failing[1][set] - d * p;
      double newSpread = n > 1 ? d * p * (1 - p) * (n - d) / (n - 1) : 0;
      value += newExcess - excess[set];
      variance += newSpread - spread[set];
      excess[set] = newExcess;
      spread[set] = newSpread;
    }

    Score score() {
      return new Score(value, variance, events);
    }
  }
}
