package org.regimen.formula;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Makes nodes, sharing equal ones and folding constants, so that nothing is computed twice. */
final class Nodes {
  private final Map<Key, Node> made = new ConcurrentHashMap<>();

  private record Key(Operation operation, List<Node> arguments) {}

  Node constant(double value) {
    return of(new Operation.Constant(value));
  }

  Node of(Operation operation, Node... arguments) {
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
        new Key(operation, List.of(arguments)), key -> new Node(operation, key.arguments()));
  }

  /** f(x), moved inside any lag, so that f(lag(x)) reuses the f(x) of the row before. */
  Node underLags(Operation.Pointwise function, Node x) {
    if (x.operation() instanceof Operation.Lag lag) {
      List<Node> parts = x.arguments();
      return of(lag, underLags(function, parts.get(0)), underLags(function, parts.get(1)));
    }
    return of(function, x);
  }

  static OptionalDouble valueOf(Node node) {
    return node.operation() instanceof Operation.Constant constant
        ? OptionalDouble.of(constant.value())
        : OptionalDouble.empty();
  }
}
