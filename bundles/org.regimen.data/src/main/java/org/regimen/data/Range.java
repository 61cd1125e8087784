package org.regimen.data;

/**
 * The minimum and maximum of the values that are not missing. If all are missing, {@code least} is
 * positive infinity and {@code greatest} negative infinity.
 *
 * @param isBinary whether all values that are not missing are 0 or 1
 */
public record Range(double least, double greatest, boolean isBinary) {

  /** The range of a column's values. */
  public static Range of(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    boolean binary = true;
    for (double value : values) {
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
      binary &= value == 0 || value == 1 || Double.isNaN(value);
    }
    return new Range(least, greatest, binary);
  }
}
