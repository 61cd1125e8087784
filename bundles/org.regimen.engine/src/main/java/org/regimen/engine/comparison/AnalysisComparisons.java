package org.regimen.engine.comparison;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Option;
import org.regimen.data.Numbers;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;
import org.regimen.engine.inference.BootstrapIntervals;

/**
 * Tests whether analyses that estimate the same quantity agree. Two disagree if their difference is
 * significant, adjusted for every quantity of every pair, and is also large enough to matter.
 */
public final class AnalysisComparisons {
  /**
   * The family-wise significance level over the whole study, whatever the confidence level. It is
   * half of the 5% of false alarms that are allowed, because the bootstrap understates the tails of
   * weighted estimates, and its own standard errors are noisy.
   */
  private static final double LEVEL = 0.025;

  /**
   * The smallest difference that matters, in standard errors. A bias of one standard error lowers
   * the coverage of a 95% interval to 83%.
   */
  private static final double LEAST_SIZE = 1;

  private static final List<PairVerdict.Kind> GRAVEST_LAST =
      List.of(PairVerdict.Kind.COMPATIBLE, PairVerdict.Kind.NONE, PairVerdict.Kind.DISAGREE);
  private static final String UNDECIDED =
      ". Their covariates differ, so the gap may be confounding, or only that such a ratio is not collapsible. Give the study strategies, and compare risks.";

  private final MaxZTest study;
  private final List<PairVerdict> verdicts;
  private final Table differences;

  private AnalysisComparisons(List<AnalysisPair> pairs) {
    study =
        MaxZTest.over(
            pairs.stream()
                .filter(pair -> pair.whyUntestable().isEmpty())
                .map(AnalysisPair::maximaUnderNull)
                .toList());
    verdicts = pairs.stream().map(this::verdict).toList();
    differences = table(pairs);
  }

  public static AnalysisComparisons of(List<ComparedAnalysis> analyses) {
    List<AnalysisPair> pairs = new ArrayList<>();
    for (int a = 0; a < analyses.size(); a++) {
      for (int b = a + 1; b < analyses.size(); b++) {
        pairs.add(AnalysisPair.of(analyses.get(a), analyses.get(b)));
      }
    }
    pairs.removeIf(pair -> pair.differences().isEmpty());
    return new AnalysisComparisons(pairs);
  }

  public List<PairVerdict> verdicts() {
    return verdicts;
  }

  public Table differences() {
    return differences;
  }

  private boolean matters(PairedDifference difference, double gap) {
    return study.pValue(difference.z(gap)) <= LEVEL && difference.size(gap) >= LEAST_SIZE;
  }

  /**
   * The verdict on one difference. One that non-collapsibility could explain might equally be
   * confounding, so it gets no verdict.
   */
  private PairVerdict.Kind kind(PairedDifference difference) {
    if (matters(difference, difference.unexplained())) {
      return PairVerdict.Kind.DISAGREE;
    }
    return matters(difference, Math.abs(difference.estimate()))
        ? PairVerdict.Kind.NONE
        : PairVerdict.Kind.COMPATIBLE;
  }

  private PairVerdict verdict(AnalysisPair pair) {
    String first = pair.first().summary().name();
    String second = pair.second().summary().name();
    List<PairedDifference> tested = pair.tested();
    if (tested.isEmpty()) {
      double none = Double.NaN;
      return new PairVerdict(
          first,
          second,
          PairVerdict.Kind.NONE,
          0,
          none,
          none,
          none,
          pair.whyUntestable().orElse(""),
          "");
    }
    double z = tested.stream().mapToDouble(PairedDifference::z).max().orElseThrow();
    PairedDifference widest =
        Collections.max(
            tested,
            Comparator.comparingInt((PairedDifference gap) -> GRAVEST_LAST.indexOf(kind(gap)))
                .thenComparingDouble(gap -> gap.size()));
    PairVerdict.Kind kind = kind(widest);
    return new PairVerdict(
        first,
        second,
        kind,
        tested.size(),
        MaxZTest.over(List.of(pair.maximaUnderNull())).pValue(z),
        study.pValue(widest.z()),
        widest.size(),
        kind == PairVerdict.Kind.NONE ? describeValues(widest) + UNDECIDED : describe(widest),
        kind == PairVerdict.Kind.DISAGREE ? evidence(pair, widest) : "");
  }

  private String evidence(AnalysisPair pair, PairedDifference widest) {
    List<PairedDifference> atTimes =
        pair.tested().stream().filter(gap -> !Double.isNaN(gap.first().time())).toList();
    boolean onlyOverTime =
        widest.isOfRatios()
            && !atTimes.isEmpty()
            && atTimes.stream().noneMatch(gap -> kind(gap) == PairVerdict.Kind.DISAGREE);
    return Stream.of(
            onlyOverTime
                ? "Their risks are compatible. Each averages this ratio over follow-up in its own way, so an effect that changes with time can make both right."
                : "",
            new DisagreementEvidence(pair.first(), widest.first()).describe(),
            new DisagreementEvidence(pair.second(), widest.second()).describe())
        .filter(words -> !words.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private static String describe(PairedDifference gap) {
    String size = Numbers.round(gap.size(), 2);
    return "%s: a gap of %s standard %s%s."
        .formatted(
            describeValues(gap),
            size,
            size.equals("1") ? "error" : "errors",
            gap.unexplained() < Math.abs(gap.estimate()) - 1e-9
                ? " beyond what their different covariates could explain"
                : "");
  }

  private static String describeValues(PairedDifference gap) {
    DefinedEstimate first = gap.first();
    String subject = first.definition().subject();
    return "The %s%s%s is %s by %s and %s by %s"
        .formatted(
            first.row().key().estimand().name().replace('-', ' '),
            Double.isNaN(first.time()) ? "" : " at " + Numbers.format(first.time()),
            subject.isEmpty() ? "" : " (" + subject + ")",
            Numbers.round(first.row().estimate(), 3),
            first.analysis(),
            Numbers.round(gap.second().row().estimate(), 3),
            gap.second().analysis());
  }

  private Table table(List<AnalysisPair> pairs) {
    TableBuilder table =
        new TableBuilder(
            ("analysis other estimand strategy reference time term scale difference se lower upper"
                    + " replicates verdict confidence study_p_value size")
                .split(" ", -1));
    for (AnalysisPair pair : pairs.stream().filter(AnalysisPair::paired).toList()) {
      BootstrapIntervals intervals = new BootstrapIntervals(pair.inference());
      boolean judged = pair.whyUntestable().isEmpty();
      for (PairedDifference difference : pair.differences()) {
        Estimate.Interval interval =
            intervals.of(difference.estimate(), difference.defined(), false);
        if (!Double.isNaN(interval.lower() + interval.upper())) {
          put(difference, interval, table.row().put("confidence", pair.inference().confidence()));
          judge(difference, judged && difference.isTestable(), table);
        }
      }
    }
    return table.build();
  }

  private static void put(PairedDifference gap, Estimate.Interval interval, TableBuilder row) {
    Key key = gap.first().row().key();
    row.put("analysis", gap.first().analysis())
        .put("other", gap.second().analysis())
        .put("estimand", key.estimand().name())
        .put("strategy", key.strategy())
        .put("reference", key.reference())
        .put("time", gap.first().time())
        .put("term", key.term())
        .put("scale", gap.isOfRatios() ? "log" : "linear")
        .put("difference", gap.estimate())
        .put("se", interval.se())
        .put("lower", interval.lower())
        .put("upper", interval.upper())
        .put("replicates", gap.defined().length);
  }

  private void judge(PairedDifference gap, boolean tested, TableBuilder row) {
    PairVerdict.Kind kind = tested ? kind(gap) : PairVerdict.Kind.NONE;
    row.put("verdict", Option.spell(kind))
        .put("study_p_value", tested ? study.pValue(gap.z()) : Double.NaN)
        .put("size", tested ? gap.size() : Double.NaN);
  }
}
