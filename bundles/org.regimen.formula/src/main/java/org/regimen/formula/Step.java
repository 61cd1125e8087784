package org.regimen.formula;

import java.util.Arrays;

/**
 * Evaluates one {@link Node} in one {@link Frame}. It holds the node's values in the current row,
 * and any values of earlier rows that the node needs.
 */
abstract class Step {
  final Step[] arguments;
  final Program.Variation variation;
  double[] values = new double[Frame.CAPACITY];
  boolean current;

  Step(Step[] arguments, Program.Variation variation) {
    this.arguments = arguments;
    this.variation = variation;
  }

  static Step of(Operation operation, Step[] arguments, Program.Variation variation) {
    if (operation instanceof Operation.Pointwise pointwise) {
      return new PointwiseStep(pointwise, arguments, variation);
    }
    if (operation instanceof Operation.Lag lag) {
      return new LagStep(lag.rows(), arguments, variation);
    }
    if (operation instanceof Operation.Running running) {
      return new RunningStep(running, arguments, variation);
    }
    return operation instanceof Operation.First
        ? new FirstStep(arguments, variation)
        : new InputStep(variation);
  }

  final double[] get(int row, int size) {
    if (!current) {
      compute(row, size);
      current = true;
    }
    return values;
  }

  abstract void compute(int row, int size);

  /** Keeps what later rows need of this one. It changes no value of the current row. */
  void remember(int row, int size) {}

  static final class InputStep extends Step {
    InputStep(Program.Variation variation) {
      super(new Step[0], variation);
    }

    @Override
    void compute(int row, int size) {
      // The frame writes the values.
    }
  }

  private static final class PointwiseStep extends Step {
    private final Operation.Pointwise operation;
    private final double[][] inputs;

    PointwiseStep(Operation.Pointwise operation, Step[] arguments, Program.Variation variation) {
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
  private static final class LagStep extends Step {
    private final double[][] ring;
    private final double[] padding = values;

    LagStep(int rows, Step[] arguments, Program.Variation variation) {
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

  private static final class RunningStep extends Step {
    private final Operation.Running operation;
    private final double[] before = new double[Frame.CAPACITY];

    RunningStep(Operation.Running operation, Step[] arguments, Program.Variation variation) {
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

  private static final class FirstStep extends Step {
    FirstStep(Step[] arguments, Program.Variation variation) {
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
