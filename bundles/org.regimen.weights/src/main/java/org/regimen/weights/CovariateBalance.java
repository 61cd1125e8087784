package org.regimen.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.regimen.api.Plot;
import org.regimen.api.Result;
import org.regimen.api.Weighting;
import org.regimen.data.Rows;
import org.regimen.formula.Quantity;
import org.regimen.stats.Distinct;

/**
 * Tabulates covariate balance: how far the confounders differ between treatments, before and after
 * weighting. Rows are compared within strata of period and previous treatment (Jackson 2016).
 */
final class CovariateBalance {
  private final WeightedTreatment exposure;
  private final List<Quantity> confounders;
  private final WeightModelContext context;
  private final double[] weights;
  private final boolean continuous;

  private record Stratum(double time, String previous, int[] rows) {}

  /**
   * The imbalance in one stratum before and after weighting, and the stratum's weight in the
   * average.
   */
  private record Imbalance(double before, double after, double size) {}

  CovariateBalance(TreatmentWeights models, double[] weights, WeightModelContext context) {
    this.exposure = models.exposure();
    this.confounders = models.confounders();
    this.context = context;
    this.weights = Rows.product(weights, context.samplingWeights());
    continuous = exposure.kind() == Weighting.TreatmentKind.CONTINUOUS;
  }

  void report(Result.Builder out) {
    List<Stratum> strata = strata();
    out.add(
        Plot.of(
                "The imbalance of each confounder between treatments, before and after weighting, by previous treatment.",
                "balance",
                "time",
                "",
                "before",
                continuous ? "Correlation" : "Standardised difference")
            .withLine("after")
            .withSeries("previous")
            .withPanels("term", "treatment"));
    double[] levels =
        continuous
            ? new double[] {Double.NaN}
            : exposure.isBinary() ? new double[] {1} : Distinct.of(exposure.values());
    for (double level : levels) {
      double[] treated =
          continuous
              ? exposure.values()
              : Arrays.stream(exposure.values()).map(value -> value == level ? 1 : 0).toArray();
      for (Quantity confounder : confounders) {
        double[] x = context.panel().values(confounder);
        List<Imbalance> measures =
            strata.stream().map(stratum -> measure(x, treated, stratum.rows())).toList();
        BiConsumer<Stratum, Imbalance> write =
            (stratum, measure) ->
                out.table("balance")
                    .row()
                    .put("term", confounder.source().toString())
                    .put("treatment", continuous ? "" : exposure.value().label(level))
                    .put("time", stratum.time())
                    .put("previous", stratum.previous())
                    .put("rows", stratum.rows().length)
                    .put("measure", continuous ? "correlation" : "standardised difference")
                    .put("before", measure.before())
                    .put("after", measure.after());
        write.accept(new Stratum(Double.NaN, "", exposure.decisionRows()), average(measures));
        IntStream.range(0, strata.size())
            .forEach(s -> write.accept(strata.get(s), measures.get(s)));
      }
    }
  }

  private List<Stratum> strata() {
    double[] values = exposure.values();
    // The previous treatment is coded as infinity in a first row, and for a continuous treatment.
    double[] previous = Rows.filled(values.length, Double.POSITIVE_INFINITY);
    for (int row : exposure.decisionRows()) {
      if (!continuous && !context.cohort().isFirst(row)) {
        previous[row] = values[row - 1];
      }
    }
    List<Stratum> strata = new ArrayList<>();
    RowsByPeriod.of(context.cohort().start(), exposure.decisionRows())
        .forEach(
            (time, rows) ->
                Arrays.stream(Distinct.of(Rows.select(previous, rows)))
                    .mapToObj(
                        value ->
                            new Stratum(
                                time,
                                Double.isInfinite(value) ? "" : exposure.value().label(value),
                                Rows.among(rows, row -> previous[row] == value)))
                    .sorted(Comparator.comparing(Stratum::previous))
                    .forEach(strata::add));
    return strata;
  }

  /**
   * Averages over strata. As in a regression, a stratum's weight is its size times the variance of
   * treatment in it.
   */
  private static Imbalance average(List<Imbalance> measures) {
    List<Imbalance> known =
        measures.stream()
            .filter(measure -> Double.isFinite(measure.before() + measure.after()))
            .toList();
    double size = known.stream().mapToDouble(Imbalance::size).sum();
    return new Imbalance(
        known.stream().mapToDouble(m -> m.size() * m.before()).sum() / size,
        known.stream().mapToDouble(m -> m.size() * m.after()).sum() / size,
        size);
  }

  /**
   * Returns the standardised difference, or for a continuous treatment the correlation. The
   * difference in means is divided by sqrt((v1 + v0) / 2), where v1 and v0 are the two groups'
   * variances before weighting.
   */
  private Imbalance measure(double[] x, double[] treated, int[] all) {
    int[] rows = Rows.among(all, row -> Double.isFinite(x[row]));
    double[] prior = context.samplingWeights();
    double size = rows.length * new WeightedMoments(prior, rows).variance(treated);
    if (continuous) {
      return new Imbalance(
          new WeightedMoments(prior, rows).correlation(x, treated),
          new WeightedMoments(weights, rows).correlation(x, treated),
          size);
    }
    int[] yes = Rows.among(rows, row -> treated[row] == 1);
    int[] no = Rows.among(rows, row -> treated[row] == 0);
    double spread =
        Math.sqrt(
            (new WeightedMoments(prior, yes).variance(x)
                    + new WeightedMoments(prior, no).variance(x))
                / 2);
    ToDoubleFunction<double[]> difference =
        w ->
            spread > 0
                ? (new WeightedMoments(w, yes).mean(x) - new WeightedMoments(w, no).mean(x))
                    / spread
                : Double.NaN;
    return new Imbalance(difference.applyAsDouble(prior), difference.applyAsDouble(weights), size);
  }
}
