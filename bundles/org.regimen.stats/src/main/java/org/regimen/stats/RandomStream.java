package org.regimen.stats;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers that are the same on every Java version. A stream's children depend on its seed
 * and their names alone, never on what has been drawn, so each use can have numbers of its own. One
 * thread at a time may draw from a stream.
 */
public final class RandomStream {
  private final long seed;
  private final XoShiRo256PlusPlus generator;
  private final ContinuousSampler normal;

  /** The stream of a seed. */
  public RandomStream(long seed) {
    this.seed = seed;
    SplitMix64 spread = new SplitMix64(seed);
    generator = new XoShiRo256PlusPlus(spread.next(), spread.next(), spread.next(), spread.next());
    normal = ZigguratSampler.NormalizedGaussian.of(generator);
  }

  /** The independent stream for a purpose. */
  public RandomStream child(String purpose) {
    long key = mix(~seed);
    for (int i = 0; i < purpose.length(); i++) {
      key = mix(key ^ purpose.charAt(i));
    }
    return new RandomStream(key);
  }

  /** The independent stream of a number, such as a replicate's. */
  public RandomStream child(long number) {
    return new RandomStream(mix(mix(seed) ^ mix(number + 1) * 31));
  }

  private static long mix(long value) {
    return new SplitMix64(value).next();
  }

  /** A uniform number in [0, 1). */
  public double uniform() {
    return generator.nextDouble();
  }

  /** Writes the next n numbers that {@link #uniform} would give, faster. */
  public void uniforms(double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = (generator.next() >>> 11) * 0x1p-53;
    }
  }

  /** A standard normal number. */
  public double normal() {
    return normal.sample();
  }

  /** A whole number from 0 to bound - 1. */
  public int integer(int bound) {
    return generator.nextInt(bound);
  }
}
