package org.regimen.formula;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * One operation in the graph of a compiled expression. {@link NodeFactory} creates each distinct
 * node only once, so nodes are compared by identity.
 */
final class ExpressionNode {
  private final Operation operation;
  private final List<ExpressionNode> arguments;
  private final int padding;
  private final int depth;

  ExpressionNode(Operation operation, List<ExpressionNode> arguments) {
    this.operation = operation;
    this.arguments = arguments;
    depth = 1 + arguments.stream().mapToInt(ExpressionNode::depth).max().orElse(0);
    if (operation instanceof Operation.Lag lag) {
      padding = lag.rows() + arguments.get(0).padding;
    } else {
      padding = arguments.stream().mapToInt(ExpressionNode::padding).max().orElse(0);
    }
  }

  Operation operation() {
    return operation;
  }

  List<ExpressionNode> arguments() {
    return arguments;
  }

  /**
   * The number of a subject's first rows in which the value depends on a lag's default, because the
   * lag reaches back before entry.
   */
  int padding() {
    return padding;
  }

  int depth() {
    return depth;
  }

  /** The nodes that the roots need, each after its arguments, following only the given edges. */
  static List<ExpressionNode> topologicalOrder(
      List<ExpressionNode> roots, Function<ExpressionNode, List<ExpressionNode>> edges) {
    Set<ExpressionNode> found = new LinkedHashSet<>();
    roots.forEach(root -> root.visit(edges, found));
    return List.copyOf(found);
  }

  private void visit(
      Function<ExpressionNode, List<ExpressionNode>> edges, Set<ExpressionNode> found) {
    if (!found.contains(this)) {
      for (ExpressionNode argument : edges.apply(this)) {
        argument.visit(edges, found);
      }
      found.add(this);
    }
  }

  /**
   * The arguments that are read in the current row. A lag reads only its default there, and first()
   * reads its argument only in the first row.
   */
  List<ExpressionNode> currentArguments(boolean firstRow) {
    if (operation instanceof Operation.Lag) {
      return arguments.subList(1, 2);
    }
    return operation instanceof Operation.First && !firstRow ? List.of() : arguments;
  }
}
