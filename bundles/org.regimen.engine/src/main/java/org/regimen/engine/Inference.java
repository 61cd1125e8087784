package org.regimen.engine;

/** How an analysis's random numbers and intervals are made. */
public record Inference(long seed, int replicates, Method method, double confidence) {

  /** How a bootstrap interval is made from the replicates. */
  public enum Method {
    /** Their percentiles. */
    PERCENTILE,
    /** The estimate plus and minus a normal quantile times their standard deviation. */
    NORMAL
  }
}
