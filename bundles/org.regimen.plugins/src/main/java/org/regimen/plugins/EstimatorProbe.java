package org.regimen.plugins;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.Column;
import org.regimen.data.Rows;
import org.regimen.stats.RandomStream;

/**
 * Calls a prepared analysis directly, with samples that the conformance suite makes.
 *
 * @param fingerprint a hash of the cohort's arrays, taken before the estimator saw them
 */
record EstimatorProbe(Analysis analysis, Prepared prepared, int fingerprint) {
  private static final Duration MAX_POLL_INTERVAL = Duration.ofSeconds(5);

  /**
   * A sample with given counts. Its random streams do not depend on the counts, and it runs a
   * callback each time the estimator checks for cancellation.
   */
  private record FixedCountsSample(int[] counts, Runnable onCheck) implements Sample {
    @Override
    public boolean isOriginal() {
      return false;
    }

    @Override
    public int count(int subject) {
      return counts[subject];
    }

    @Override
    public RandomStream random(String purpose) {
      return new RandomStream(1).child(purpose);
    }

    @Override
    public void checkCancelled() {
      onCheck.run();
    }

    @Override
    public Sample subset(int[] subjects) {
      return new FixedCountsSample(Arrays.stream(subjects).map(this::count).toArray(), onCheck);
    }
  }

  static int fingerprint(Cohort cohort) {
    Stream<double[]> roles =
        Stream.of(
            cohort.start(),
            cohort.stop(),
            cohort.outcome(),
            cohort.competing(),
            cohort.censoring());
    return Arrays.deepHashCode(
        Stream.concat(roles, cohort.panel().table().columns().stream().map(Column::values))
            .toArray());
  }

  boolean changedCohort() {
    return fingerprint(analysis.cohort()) != fingerprint;
  }

  int[] ones() {
    return IntStream.range(0, analysis.cohort().panel().subjects()).map(subject -> 1).toArray();
  }

  /** The counts of a bootstrap resample, within the estimator's strata. */
  int[] resample(long seed) {
    int[] counts = new int[analysis.cohort().panel().subjects()];
    int[] strata = prepared.resamplingStrata().orElse(new int[counts.length]);
    RandomStream random = new RandomStream(seed);
    for (int stratum : Arrays.stream(strata).distinct().toArray()) {
      int[] pool = Rows.where(strata.length, subject -> strata[subject] == stratum);
      for (int drawn = 0; drawn < pool.length; drawn++) {
        counts[pool[random.integer(pool.length)]]++;
      }
    }
    return counts;
  }

  Result estimate(int[] counts) {
    return prepared.estimate(new FixedCountsSample(counts, () -> {}));
  }

  /**
   * Describes how the estimator fails to honour cancellation, if it does. It must call {@link
   * Sample#checkCancelled} at least every five seconds, and must let the exception pass whether the
   * first, the middle or the last call throws it.
   */
  Optional<String> cancellingFault() {
    List<Long> moments = Collections.synchronizedList(new ArrayList<>(List.of(System.nanoTime())));
    prepared.estimate(new FixedCountsSample(ones(), () -> moments.add(System.nanoTime())));
    int asked = moments.size() - 1;
    moments.add(System.nanoTime());
    if (asked == 0) {
      return Optional.of("estimate() never calls Sample.checkCancelled().");
    }
    if (IntStream.rangeClosed(0, asked)
        .anyMatch(k -> moments.get(k + 1) - moments.get(k) > MAX_POLL_INTERVAL.toNanos())) {
      return Optional.of(
          "estimate() ran for over "
              + MAX_POLL_INTERVAL.toSeconds()
              + " s without calling Sample.checkCancelled().");
    }
    return IntStream.of(1, (asked + 1) / 2, asked).allMatch(this::stopsAt)
        ? Optional.empty()
        : Optional.of(
            "estimate() catches the CancellationException of Sample.checkCancelled(). Let it"
                + " pass.");
  }

  private boolean stopsAt(int asking) {
    AtomicInteger asked = new AtomicInteger();
    Runnable refuse =
        () -> {
          if (asked.incrementAndGet() >= asking) {
            throw new CancellationException("The suite cancelled the run");
          }
        };
    try {
      prepared.estimate(new FixedCountsSample(ones(), refuse));
      return false;
    } catch (CancellationException expected) {
      return true;
    }
  }
}
