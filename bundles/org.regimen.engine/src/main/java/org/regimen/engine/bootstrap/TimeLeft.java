package org.regimen.engine.bootstrap;

/** How long some work will still take, in words. */
public final class TimeLeft {
  private TimeLeft() {}

  /** The time for the rest, at the pace at which a part took some seconds. */
  public static String of(double seconds, int done, int total) {
    long whole = (long) Math.ceil(seconds * (total - done) / done);
    if (whole < 60) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }
}
