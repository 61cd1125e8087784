package org.regimen.study;

/** An analysis's seed, number of bootstrap replicates, interval method and confidence level. */
public record InferenceSettings(long seed, int replicates, Method method, double confidence) {

  /** How a bootstrap interval is made from the replicates. */
  public enum Method {
    /** The percentiles of the replicates. */
    PERCENTILE,
    /** The estimate plus and minus a normal quantile times the replicates' standard deviation. */
    NORMAL
  }
}
