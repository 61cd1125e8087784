package org.regimen.simulation;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.regimen.data.Numbers;
import org.regimen.stats.RandomStream;

/** Random numbers and arithmetic for simulated cohorts, the same on every machine. */
public class RandomDraws {
  private final RandomStream random;

  /** Starts the stream of random numbers that a seed determines. */
  public RandomDraws(long seed) {
    random = new RandomStream(seed);
  }

  /** The probability with the given log odds. */
  public static double expit(double logOdds) {
    return 1 / (1 + StrictMath.exp(-logOdds));
  }

  /** A line of a CSV file. NaN is an empty cell. */
  public static String csvLine(double... cells) {
    return Arrays.stream(cells)
        .mapToObj(Numbers::format)
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** 1 with the given probability, else 0. */
  public int bernoulli(double probability) {
    return random.uniform() < probability ? 1 : 0;
  }

  /** A normal number. */
  public double normal(double mean, double sd) {
    return mean + sd * random.normal();
  }

  /** A uniform number from 0 to 1. */
  public double uniform() {
    return random.uniform();
  }

  /** An exponential number. */
  public double exponential(double rate) {
    return -StrictMath.log(1 - random.uniform()) / rate;
  }
}
