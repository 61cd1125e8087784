package org.regimen.api;

import java.util.List;
import java.util.stream.Stream;

/**
 * Asks for a line figure of one of a result's tables. A {@link Curve} needs no plot, because the
 * report draws every curve.
 *
 * @param table the table's name
 * @param x the column along the horizontal axis; one named time is labelled with the study's unit
 * @param y the columns drawn as lines
 * @param band the columns of a band's lower and upper limits; empty for no band
 * @param series columns whose values tell lines apart
 * @param panels columns whose values tell panels apart
 */
public record Plot(
    String title,
    String table,
    String x,
    String xLabel,
    List<String> y,
    String yLabel,
    List<String> band,
    List<String> series,
    List<String> panels) {

  /** A figure of one column against another. */
  public static Plot of(
      String title, String table, String x, String xLabel, String y, String yLabel) {
    return new Plot(title, table, x, xLabel, List.of(y), yLabel, List.of(), List.of(), List.of());
  }

  /** This figure with one more column drawn. */
  public Plot withLine(String column) {
    return new Plot(
        title,
        table,
        x,
        xLabel,
        Stream.concat(y.stream(), Stream.of(column)).toList(),
        yLabel,
        band,
        series,
        panels);
  }

  /** This figure with a band. */
  public Plot withBand(String lower, String upper) {
    return new Plot(title, table, x, xLabel, y, yLabel, List.of(lower, upper), series, panels);
  }

  /** This figure with a line for each combination of some columns' values. */
  public Plot withSeries(String... columns) {
    return new Plot(title, table, x, xLabel, y, yLabel, band, List.of(columns), panels);
  }

  /** This figure with a panel for each combination of some columns' values. */
  public Plot withPanels(String... columns) {
    return new Plot(title, table, x, xLabel, y, yLabel, band, series, List.of(columns));
  }
}
