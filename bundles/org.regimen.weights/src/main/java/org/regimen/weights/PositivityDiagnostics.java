package org.regimen.weights;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.regimen.api.Result;
import org.regimen.api.Weighting;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;

/**
 * Checks positivity. It tabulates the fitted treatment probabilities by the treatment received,
 * over the rows in which treatment is decided, and warns of very small ones.
 *
 * @param received each row's probability of the treatment that it received
 */
record PositivityDiagnostics(
    WeightedTreatment exposure, double[] received, WeightModelContext context) {
  /**
   * Positivity is nearly violated where a treatment's probability is below this fraction of its
   * overall share. For a treatment given in half of the rows, that is a probability of 1%.
   */
  private static final double RARE = 0.02;

  void report(Result.Builder out) {
    int[] rows = exposure.decisionRows();
    double[] values = exposure.values();
    if (exposure.kind() == Weighting.TreatmentKind.CONTINUOUS) {
      WeightSummary.putDistribution(
          Rows.select(received, rows),
          out.table("overlap")
              .row()
              .put("received", "any")
              .put("probability_of", "the dose received (density)"));
      return;
    }
    IntToDoubleFunction shown =
        row -> exposure.isBinary() && values[row] == 0 ? 1 - received[row] : received[row];
    BitSet rare = new BitSet();
    for (double level : Distinct.of(Rows.select(values, rows))) {
      int[] group = Rows.among(rows, row -> values[row] == level);
      String label = exposure.value().label(level);
      WeightSummary.putDistribution(
          Arrays.stream(group).mapToDouble(shown).toArray(),
          out.table("overlap")
              .row()
              .put("received", label)
              .put("probability_of", exposure.isBinary() ? "1" : label));
      double least =
          RARE
              * new WeightedMoments(context.samplingWeights(), group).total()
              / new WeightedMoments(context.samplingWeights(), rows).total();
      // In a row that received another level with probability p, this level has at most 1 - p.
      for (int row : rows) {
        if ((values[row] == level ? received[row] : 1 - received[row]) < least) {
          rare.set(row);
        }
      }
    }
    if (!rare.isEmpty()) {
      out.findings()
          .warning(
              context.panel().place(rare.nextSetBit(0)),
              "Positivity is nearly violated in %s: there, some value of '%s' has under a fiftieth of its usual probability."
                  .formatted(context.panel().count(rare.stream().toArray()), exposure.name()),
              "The data say little about such people under that treatment. See overlap.csv; narrow data.eligible, or choose strategies that they could follow.");
    }
  }
}
