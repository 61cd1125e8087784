package org.regimen.estimator.ipwkm;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.api.Strategy;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;
import org.regimen.stats.ProductLimit;
import org.regimen.weights.InverseWeights;

/**
 * The cumulative incidence of starting treatment in the natural course, with the outcome and any
 * competing event as competing risks. An event at time t must come before a start of treatment at
 * t. Times are therefore replaced by their ranks r, with events at 2r and starts at 2r + 1.
 */
final class TimeToTreatment {
  private static final Estimand STARTED = new Estimand("treatment-started", Estimand.Kind.MEASURE);

  private final double[] times;
  private final double[] ranks;
  private final double[] untreated;
  private final ProductLimit estimator;

  TimeToTreatment(Cohort cohort, String treatment) {
    double[] treated = cohort.panel().input(treatment).orElseThrow().values();
    double[] all =
        Distinct.of(
            DoubleStream.concat(Arrays.stream(cohort.start()), Arrays.stream(cohort.stop()))
                .toArray());
    DoubleUnaryOperator rank = time -> 2.0 * Arrays.binarySearch(all, time);
    double[] from = Arrays.stream(cohort.start()).map(rank).toArray();
    double[] to =
        IntStream.range(0, from.length)
            .mapToDouble(
                row -> treated[row] == 1 ? from[row] + 1 : rank.applyAsDouble(cohort.stop()[row]))
            .toArray();
    double[] competing =
        IntStream.range(0, from.length)
            .mapToDouble(row -> treated[row] == 0 && cohort.endsInEvent(row) ? 1 : 0)
            .toArray();
    untreated =
        IntStream.range(0, from.length)
            .mapToDouble(row -> cohort.isFirst(row) || treated[row - 1] == 0 ? 1 : 0)
            .toArray();
    estimator = new ProductLimit(from, to, treated, competing);
    double[] starts =
        Rows.select(cohort.start(), cohort.rows(row -> untreated[row] * treated[row] == 1));
    times =
        Distinct.of(
            DoubleStream.concat(Arrays.stream(starts), DoubleStream.of(all[0], all[all.length - 1]))
                .toArray());
    double last = Range.of(Rows.product(to, untreated)).greatest();
    ranks =
        Arrays.stream(times).map(time -> Math.min(last, rank.applyAsDouble(time) + 1)).toArray();
  }

  Curve curve(InverseWeights.Fitted weights) {
    double[] atRisk =
        Rows.product(weights.censoringAtStart(), Rows.product(weights.counts(), untreated));
    return Curve.of(Key.of(STARTED, Strategy.NATURAL), times, estimator.risk(atRisk, ranks));
  }
}
