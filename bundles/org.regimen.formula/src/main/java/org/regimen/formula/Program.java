package org.regimen.formula;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A set of quantities that are evaluated together, so that their common subexpressions are computed
 * once. Many threads may share a program, each with its own {@link Frame}.
 */
public final class Program {
  private final List<ExpressionNode> nodes;
  private final Map<ExpressionNode, Variation> variations = new HashMap<>();
  private final Map<String, List<ExpressionNode>> readersInFirstRow = new HashMap<>();
  private final Map<String, List<ExpressionNode>> readersLater = new HashMap<>();

  /** What a value changes with, which decides how often it is computed. */
  enum Variation {
    NOTHING,
    SUBJECT,
    TIME,
    ROW;

    Variation and(Variation other) {
      return this == NOTHING ? other : other == NOTHING || other == this ? this : ROW;
    }
  }

  /**
   * Compiles quantities into one program.
   *
   * @param baseline columns that are set only in a history's first row
   * @param clock columns that are the same in all histories of a block
   */
  public Program(List<Quantity> quantities, Set<String> baseline, Set<String> clock) {
    nodes =
        ExpressionNode.topologicalOrder(
            quantities.stream().map(Quantity::node).toList(), ExpressionNode::arguments);
    for (ExpressionNode node : nodes) {
      variations.put(node, classify(node, baseline, clock));
      if (node.operation() instanceof Operation.Input input) {
        readersInFirstRow.computeIfAbsent(input.name(), name -> readers(name, true));
        readersLater.computeIfAbsent(input.name(), name -> readers(name, false));
      }
    }
  }

  private Variation classify(ExpressionNode node, Set<String> baseline, Set<String> clock) {
    if (node.operation() instanceof Operation.Input input) {
      if (clock.contains(input.name())) {
        return Variation.TIME;
      }
      return baseline.contains(input.name()) ? Variation.SUBJECT : Variation.ROW;
    }
    if (node.operation() instanceof Operation.First) {
      return Variation.SUBJECT;
    }
    Variation own =
        node.operation() instanceof Operation.Pointwise ? Variation.NOTHING : Variation.TIME;
    return node.arguments().stream().map(this::variation).reduce(own, Variation::and);
  }

  /** A column's input node, and the nodes that must be computed again when the column is set. */
  private List<ExpressionNode> readers(String column, boolean firstRow) {
    Set<ExpressionNode> stale = new LinkedHashSet<>();
    for (ExpressionNode node : nodes) {
      if (node.operation().equals(new Operation.Input(column))
          || node.currentArguments(firstRow).stream().anyMatch(stale::contains)) {
        stale.add(node);
      }
    }
    return List.copyOf(stale);
  }

  /** The columns that a frame must be given. */
  public Set<String> columns() {
    return Set.copyOf(readersLater.keySet());
  }

  /** Working memory in which one thread runs the program. */
  public Frame newFrame() {
    return new Frame(this);
  }

  List<ExpressionNode> nodes() {
    return nodes;
  }

  Variation variation(ExpressionNode node) {
    return requireNonNull(variations.get(node));
  }

  List<ExpressionNode> readersOf(String column, boolean firstRow) {
    return (firstRow ? readersInFirstRow : readersLater).getOrDefault(column, List.of());
  }
}
