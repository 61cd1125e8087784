package org.regimen.formula;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * One operation in the graph of a compiled expression. {@link Nodes} creates each distinct node
 * only once, so nodes are compared by identity.
 */
final class Node {
  private final Operation operation;
  private final List<Node> arguments;
  private final int padding;
  private final int depth;

  Node(Operation operation, List<Node> arguments) {
    this.operation = operation;
    this.arguments = arguments;
    depth = 1 + arguments.stream().mapToInt(Node::depth).max().orElse(0);
    if (operation instanceof Operation.Lag lag) {
      padding = lag.rows() + arguments.get(0).padding;
    } else {
      padding = arguments.stream().mapToInt(Node::padding).max().orElse(0);
    }
  }

  Operation operation() {
    return operation;
  }

  List<Node> arguments() {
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
  static List<Node> reach(List<Node> roots, Function<Node, List<Node>> edges) {
    Set<Node> found = new LinkedHashSet<>();
    roots.forEach(root -> root.visit(edges, found));
    return List.copyOf(found);
  }

  private void visit(Function<Node, List<Node>> edges, Set<Node> found) {
    if (!found.contains(this)) {
      for (Node argument : edges.apply(this)) {
        argument.visit(edges, found);
      }
      found.add(this);
    }
  }

  /**
   * The arguments that are read in the current row. A lag reads only its default there, and first()
   * reads its argument only in the first row.
   */
  List<Node> currentArguments(boolean firstRow) {
    if (operation instanceof Operation.Lag) {
      return arguments.subList(1, 2);
    }
    return operation instanceof Operation.First && !firstRow ? List.of() : arguments;
  }
}
