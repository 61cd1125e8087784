package org.regimen.formula;

import java.util.Arrays;

/**
 * Evaluates one {@link ExpressionNode} in one {@link Frame}. It holds the node's values in the
 * current row, and any values of earlier rows that the node needs.
 */
abstract class NodeEvaluator {
  final NodeEvaluator[] arguments;
  final Program.Variation variation;
  double[] values = new double[Frame.CAPACITY];
  boolean upToDate;

  NodeEvaluator(NodeEvaluator[] arguments, Program.Variation variation) {
    this.arguments = arguments;
    this.variation = variation;
  }

  static NodeEvaluator of(
      Operation operation, NodeEvaluator[] arguments, Program.Variation variation) {
    if (operation instanceof Operation.Pointwise pointwise) {
      return new PointwiseEvaluator(pointwise, arguments, variation);
    }
    if (operation instanceof Operation.Lag lag) {
      return new LagEvaluator(lag.rows(), arguments, variation);
    }
    if (operation instanceof Operation.RunningFunction running) {
      return new RunningEvaluator(running, arguments, variation);
    }
    return operation instanceof Operation.First
        ? new FirstEvaluator(arguments, variation)
        : new InputEvaluator(variation);
  }

  final double[] get(int row, int size) {
    if (!upToDate) {
      compute(row, size);
      upToDate = true;
    }
    return values;
  }

  abstract void compute(int row, int size);

  /** Keeps what later rows need of this one. It changes no value of the current row. */
  void remember(int row, int size) {}

  static final class InputEvaluator extends NodeEvaluator {
    InputEvaluator(Program.Variation variation) {
      super(new NodeEvaluator[0], variation);
    }

    @Override
    void compute(int row, int size) {
      // The frame writes the values.
    }
  }

  private static final class PointwiseEvaluator extends NodeEvaluator {
    private final Operation.Pointwise operation;
    private final double[][] inputs;

    PointwiseEvaluator(
        Operation.Pointwise operation, NodeEvaluator[] arguments, Program.Variation variation) {
      super(arguments, variation);
      this.operation = operation;
      inputs = new double[arguments.length][];
    }

    @Override
    void compute(int row, int size) {
      for (int j = 0; j < inputs.length; j++) {
        inputs[j] = arguments[j].get(row, size);
      }
      if (variation == Program.Variation.TIME) {
        operation.apply(inputs, values, 1);
        Arrays.fill(values, 0, size, values[0]);
      } else {
        operation.apply(inputs, values, size);
      }
    }
  }

  /**
   * Evaluates a lag from a ring buffer. The ring has one slot more than the lag has rows, so that
   * the slot being read is never the one being written.
   */
  private static final class LagEvaluator extends NodeEvaluator {
    private final double[][] ring;
    private final double[] padding = values;

    LagEvaluator(int rows, NodeEvaluator[] arguments, Program.Variation variation) {
      super(arguments, variation);
      ring = new double[rows + 1][];
    }

    @Override
    void compute(int row, int size) {
      if (row < ring.length - 1) {
        System.arraycopy(arguments[1].get(row, size), 0, padding, 0, size);
        values = padding;
      } else {
        values = ring[(row + 1) % ring.length];
      }
    }

    @Override
    void remember(int row, int size) {
      int slot = row % ring.length;
      if (ring[slot] == null) {
        // Made on first use: a lag may be far longer than any history.
        ring[slot] = new double[Frame.CAPACITY];
      }
      System.arraycopy(arguments[0].get(row, size), 0, ring[slot], 0, size);
    }
  }

  private static final class RunningEvaluator extends NodeEvaluator {
    private final Operation.RunningFunction operation;
    private final double[] before = new double[Frame.CAPACITY];

    RunningEvaluator(
        Operation.RunningFunction operation,
        NodeEvaluator[] arguments,
        Program.Variation variation) {
      super(arguments, variation);
      this.operation = operation;
    }

    @Override
    void compute(int row, int size) {
      if (row == 0) {
        Arrays.fill(before, operation.initial());
      }
      operation.update(before, arguments[0].get(row, size), values, size);
    }

    @Override
    void remember(int row, int size) {
      System.arraycopy(get(row, size), 0, before, 0, size);
    }
  }

  private static final class FirstEvaluator extends NodeEvaluator {
    FirstEvaluator(NodeEvaluator[] arguments, Program.Variation variation) {
      super(arguments, variation);
    }

    @Override
    void compute(int row, int size) {
      System.arraycopy(arguments[0].get(row, size), 0, values, 0, size);
    }

    @Override
    void remember(int row, int size) {
      get(row, size);
    }
  }
}
