package org.regimen.report.figure;

/**
 * Okabe and Ito's colours, which the colour-blind can tell apart, with dashes for print in grey.
 */
final class Palette {
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };
  private static final double[][] DASHES = {{}, {5, 2}, {1.5, 1.5}, {6, 2, 1.5, 2}};

  private Palette() {}

  static int colour(int series) {
    return COLOURS[series % COLOURS.length];
  }

  static double[] dashes(int series) {
    return DASHES[series % DASHES.length].clone();
  }
}
