package org.regimen.report.figure;

import java.util.List;

/** A figure as its numbers, before it is drawn. */
public sealed interface Chart permits LineChart, ForestPlot {
  /** Draws it. */
  Drawing draw();

  /** The numbers that it shows, with all their digits: a header, and then a row for each point. */
  List<List<String>> numbers();
}
