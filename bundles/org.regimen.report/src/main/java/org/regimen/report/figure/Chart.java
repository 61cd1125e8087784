package org.regimen.report.figure;

import java.util.List;

/** The data of a figure, which can be drawn or exported as a table. */
public sealed interface Chart permits LineChart, ForestPlot {
  /** Lays the chart out as shapes. */
  Drawing draw();

  /** The numbers that it shows, with all their digits: a header, and then a row for each point. */
  List<List<String>> numbers();
}
