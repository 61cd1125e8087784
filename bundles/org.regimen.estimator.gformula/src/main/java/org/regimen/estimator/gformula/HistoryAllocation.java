package org.regimen.estimator.gformula;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.regimen.api.Sample;
import org.regimen.stats.RandomStream;

/**
 * Assigns each simulated history the subject whose baseline row it starts from. Histories are
 * spread evenly over the people of a sample, and weighted so that each person counts once. The
 * baseline rows then add no Monte Carlo error.
 */
final class HistoryAllocation {
  private final int size;
  private final IntUnaryOperator subject;
  private final IntToDoubleFunction weight;
  private final double shareUnused;

  private HistoryAllocation(
      int size, IntUnaryOperator subject, IntToDoubleFunction weight, double shareUnused) {
    this.size = size;
    this.subject = subject;
    this.weight = weight;
    this.shareUnused = shareUnused;
  }

  /** With fewer histories than people, a random subset of the people has one each. */
  static HistoryAllocation of(Sample sample, int subjects, int size) {
    int[] people =
        IntStream.range(0, subjects)
            .flatMap(s -> IntStream.range(0, sample.count(s)).map(copy -> s))
            .toArray();
    long n = people.length;
    if (size < n) {
      RandomStream random = sample.random("baseline rows");
      for (int i = 0; i < size; i++) {
        int other = i + random.integer(people.length - i);
        int chosen = people[other];
        people[other] = people[i];
        people[i] = chosen;
      }
      return new HistoryAllocation(
          size, history -> people[history], history -> 1, 1 - (double) size / n);
    }
    IntUnaryOperator person = history -> (int) (history * n / size);
    IntUnaryOperator firstHistory = p -> (int) (((long) p * size + n - 1) / n);
    return new HistoryAllocation(
        size,
        person.andThen(p -> people[p]),
        history -> {
          int p = person.applyAsInt(history);
          return 1.0 / (firstHistory.applyAsInt(p + 1) - firstHistory.applyAsInt(p));
        },
        0);
  }

  int size() {
    return size;
  }

  int subject(int history) {
    return subject.applyAsInt(history);
  }

  double weight(int history) {
    return weight.applyAsDouble(history);
  }

  /** The share of people who start no history. */
  double shareUnused() {
    return shareUnused;
  }

  /** Returns the numbers of at most the given count of histories, evenly spaced. */
  int[] evenlySpaced(int most) {
    int count = Math.min(most, size);
    return IntStream.range(0, count).map(j -> (int) ((long) j * size / count)).toArray();
  }

  /** Returns the subset of histories that have the given numbers. */
  HistoryAllocation select(int[] numbers) {
    return new HistoryAllocation(
        numbers.length, j -> subject(numbers[j]), j -> weight(numbers[j]), shareUnused);
  }
}
