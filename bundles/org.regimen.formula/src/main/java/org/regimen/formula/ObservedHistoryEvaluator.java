package org.regimen.formula;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.Rows;

/**
 * Evaluates quantities on a panel's observed histories by running them through a {@link Frame}, so
 * that fitting and simulation use the same code.
 */
final class ObservedHistoryEvaluator {
  private final Panel panel;
  private final List<Quantity> quantities;
  private final Map<String, Double> supposed;
  private final Frame frame;
  private final List<Column> inputs;
  private final double[][] results;
  private final double[] buffer = new double[Frame.CAPACITY];

  private ObservedHistoryEvaluator(
      Panel panel, List<Quantity> quantities, Map<String, Double> supposed) {
    this.supposed = supposed;
    Program program = new Program(quantities, Set.of(), Set.of());
    this.panel = panel;
    this.quantities = quantities;
    frame = program.newFrame();
    inputs = program.columns().stream().map(name -> panel.input(name).orElseThrow()).toList();
    results = new double[quantities.size()][panel.table().rowCount()];
  }

  /**
   * The values of each quantity in every row of the panel. Each column in {@code supposed} takes
   * its given value in the current row, while its history stays as observed.
   */
  static double[][] run(Panel panel, List<Quantity> quantities, Map<String, Double> supposed) {
    ObservedHistoryEvaluator replay = new ObservedHistoryEvaluator(panel, quantities, supposed);
    for (int from = 0; from < panel.subjects(); from += Frame.CAPACITY) {
      replay.block(from, Math.min(panel.subjects(), from + Frame.CAPACITY));
    }
    return replay.results;
  }

  /**
   * Evaluates one block of subjects. They are sorted by decreasing length of history, so that those
   * still under follow-up are always at the start of the block.
   */
  private void block(int from, int to) {
    int[] subjects =
        IntStream.range(from, to)
            .boxed()
            .sorted(Comparator.comparingInt(subject -> -length(subject)))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] firstRows = Arrays.stream(subjects).map(panel::firstRow).toArray();
    int going = subjects.length;
    frame.begin(going);
    for (int row = 0; row < length(subjects[0]); row++) {
      while (length(subjects[going - 1]) <= row) {
        going--;
      }
      frame.shrink(going);
      step(firstRows, row);
    }
  }

  private void step(int[] firstRows, int row) {
    for (Column input : inputs) {
      frame.set(input.name(), gather(input.values(), firstRows, row));
    }
    supposed.forEach((column, value) -> frame.set(column, Rows.filled(frame.size(), value)));
    for (int j = 0; j < results.length; j++) {
      scatter(frame.get(quantities.get(j)), results[j], firstRows, row);
    }
    for (String column : supposed.keySet()) {
      frame.set(column, gather(panel.input(column).orElseThrow().values(), firstRows, row));
    }
    frame.advance();
  }

  private double[] gather(double[] column, int[] firstRows, int row) {
    for (int i = 0; i < frame.size(); i++) {
      buffer[i] = column[firstRows[i] + row];
    }
    return buffer;
  }

  private void scatter(double[] values, double[] column, int[] firstRows, int row) {
    for (int i = 0; i < frame.size(); i++) {
      column[firstRows[i] + row] = values[i];
    }
  }

  private int length(int subject) {
    return panel.firstRow(subject + 1) - panel.firstRow(subject);
  }
}
