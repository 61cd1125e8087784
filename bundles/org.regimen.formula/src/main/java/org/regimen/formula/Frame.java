package org.regimen.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Evaluates a {@link Program} for a block of histories, one row of follow-up at a time. A history
 * is one subject's sequence of rows, observed or simulated.
 *
 * <p>In each row the caller sets columns, reads quantities and then calls {@link #advance}. A
 * quantity is computed when it is first read after something that it depends on has changed. A
 * column that is not set keeps its values.
 */
public final class Frame {
  /** The most histories in a block: few enough for all their values to stay in cache. */
  public static final int CAPACITY = 256;

  private final Map<ExpressionNode, NodeEvaluator> steps = new HashMap<>();
  private final List<NodeEvaluator> ordered = new ArrayList<>();
  private final Map<String, ColumnDependents> columns = new HashMap<>();
  private int size;
  private int row;
  private long block;

  private record ColumnDependents(List<NodeEvaluator> inFirstRow, List<NodeEvaluator> later) {}

  Frame(Program program) {
    for (ExpressionNode node : program.nodes()) {
      NodeEvaluator[] arguments =
          node.arguments().stream().map(this::step).toArray(NodeEvaluator[]::new);
      steps.put(node, NodeEvaluator.of(node.operation(), arguments, program.variation(node)));
      ordered.add(step(node));
    }
    for (String column : program.columns()) {
      columns.put(
          column,
          new ColumnDependents(
              program.readersOf(column, true).stream().map(this::step).toList(),
              program.readersOf(column, false).stream().map(this::step).toList()));
    }
  }

  /** Starts a block of histories from the first rows of the given subjects, who may repeat. */
  public void begin(Panel panel, int[] subjects) {
    begin(subjects.length);
    double[] values = new double[size];
    for (String column : columns.keySet()) {
      double[] source = panel.input(column).orElseThrow().values();
      for (int i = 0; i < size; i++) {
        values[i] = source[panel.firstRow(subjects[i])];
      }
      set(column, values);
    }
  }

  void begin(int histories) {
    size = histories;
    row = 0;
    block++;
    ordered.forEach(step -> step.upToDate = false);
  }

  /** The number of histories in the block. */
  public int size() {
    return size;
  }

  /** The number of the current row, from 0. */
  public int row() {
    return row;
  }

  /** Sets a column in the current row. One that no quantity reads is ignored. */
  public void set(String column, double[] values) {
    ColumnDependents readers = columns.get(column);
    if (readers == null) {
      return;
    }
    for (NodeEvaluator step : row == 0 ? readers.inFirstRow() : readers.later()) {
      step.upToDate = false;
      if (step instanceof NodeEvaluator.InputEvaluator) {
        System.arraycopy(values, 0, step.values, 0, size);
      }
    }
  }

  /**
   * A quantity in the current row. The array belongs to the frame, and is valid until the frame
   * changes.
   */
  public double[] get(Quantity quantity) {
    return step(quantity.node()).get(row, size);
  }

  /** Ends the current row, whose columns must all be set, and moves to the next. */
  public void advance() {
    for (NodeEvaluator step : ordered) {
      step.remember(row, size);
    }
    for (NodeEvaluator step : ordered) {
      step.upToDate &=
          step.variation == Program.Variation.NOTHING
              || step.variation == Program.Variation.SUBJECT;
    }
    row++;
  }

  /** Keeps only the first histories, the others having ended. */
  void shrink(int histories) {
    size = histories;
  }

  /** A counter that identifies the current block, so that values can be cached for one block. */
  long block() {
    return block;
  }

  NodeEvaluator step(ExpressionNode node) {
    NodeEvaluator step = steps.get(node);
    if (step == null) {
      throw new IllegalArgumentException("The quantity is not part of this frame's program");
    }
    return step;
  }
}
