package org.regimen.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Creates the nodes of a panel's expressions. It shares equal nodes and folds constants, so that no
 * subexpression is computed twice.
 */
final class NodeFactory {
  private final Map<NodeKey, ExpressionNode> made = new ConcurrentHashMap<>();

  private record NodeKey(Operation operation, List<ExpressionNode> arguments) {}

  ExpressionNode constant(double value) {
    return of(new Operation.Constant(value));
  }

  ExpressionNode of(Operation operation, ExpressionNode... arguments) {
    if (operation instanceof Operation.Pointwise pointwise
        && arguments.length > 0
        && Stream.of(arguments).allMatch(argument -> valueOf(argument).isPresent())) {
      double[][] values =
          Stream.of(arguments).map(a -> valueOf(a).stream().toArray()).toArray(double[][]::new);
      double[] result = new double[1];
      pointwise.apply(values, result, 1);
      return constant(result[0]);
    }
    return made.computeIfAbsent(
        new NodeKey(operation, List.of(arguments)),
        key -> new ExpressionNode(operation, key.arguments()));
  }

  /**
   * The node of f(x), with f(lag(x)) rewritten as lag(f(x)) so that the value of f from the earlier
   * row is reused.
   */
  ExpressionNode underLags(Operation.Pointwise function, ExpressionNode x) {
    return underLags(function, x, new HashMap<>());
  }

  /**
   * Remembers the nodes already rewritten. A lag's argument and its default may be the same node,
   * and rewriting it twice at each level of nesting would take exponential time.
   */
  private ExpressionNode underLags(
      Operation.Pointwise function, ExpressionNode x, Map<ExpressionNode, ExpressionNode> moved) {
    ExpressionNode result = moved.get(x);
    if (result == null) {
      List<ExpressionNode> parts = x.arguments();
      result =
          x.operation() instanceof Operation.Lag lag
              ? of(
                  lag,
                  underLags(function, parts.get(0), moved),
                  underLags(function, parts.get(1), moved))
              : of(function, x);
      moved.put(x, result);
    }
    return result;
  }

  static OptionalDouble valueOf(ExpressionNode node) {
    return node.operation() instanceof Operation.Constant constant
        ? OptionalDouble.of(constant.value())
        : OptionalDouble.empty();
  }
}
