package org.regimen.simulation;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;
import org.regimen.engine.comparison.PairVerdict;

/**
 * Tabulates how often, over the runs of an evaluation, the verdict is that two analyses disagree.
 */
final class DisagreementRates {
  /** Two analyses, in the study's order. */
  record Pair(String analysis, String other) {}

  private DisagreementRates() {}

  /**
   * A row for each pair, and then one with no names for the runs in which any pair disagrees. A
   * share p of the n runs with a verdict has the Monte Carlo error sqrt(p (1 - p) / n).
   */
  static Table table(List<Map<Pair, PairVerdict.Kind>> runs) {
    TableBuilder table =
        new TableBuilder("analysis", "other", "runs", "judged", "disagree", "disagree_mc_se");
    List<Pair> pairs = runs.stream().flatMap(run -> run.keySet().stream()).distinct().toList();
    for (Pair pair : pairs) {
      add(pair, runs, run -> run.getOrDefault(pair, PairVerdict.Kind.NONE), table);
    }
    if (!pairs.isEmpty()) {
      add(new Pair("", ""), runs, run -> ofStudy(run.values()), table);
    }
    return table.build();
  }

  private static PairVerdict.Kind ofStudy(Collection<PairVerdict.Kind> kinds) {
    if (kinds.contains(PairVerdict.Kind.DISAGREE)) {
      return PairVerdict.Kind.DISAGREE;
    }
    return kinds.contains(PairVerdict.Kind.COMPATIBLE)
        ? PairVerdict.Kind.COMPATIBLE
        : PairVerdict.Kind.NONE;
  }

  private static void add(
      Pair pair,
      List<Map<Pair, PairVerdict.Kind>> runs,
      Function<Map<Pair, PairVerdict.Kind>, PairVerdict.Kind> verdict,
      TableBuilder table) {
    List<PairVerdict.Kind> judged =
        runs.stream().map(verdict).filter(kind -> kind != PairVerdict.Kind.NONE).toList();
    double share =
        (double) Collections.frequency(judged, PairVerdict.Kind.DISAGREE) / judged.size();
    table
        .row()
        .put("analysis", pair.analysis())
        .put("other", pair.other())
        .put("runs", runs.size())
        .put("judged", judged.size())
        .put("disagree", share)
        .put("disagree_mc_se", Math.sqrt(share * (1 - share) / judged.size()));
  }
}
