package org.regimen.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.regimen.data.Spelling;

/**
 * The parameters of a function in the expression language, with the table of all such functions.
 * Parameters after the required ones may be left out.
 */
record FunctionSignature(List<String> parameters, int required) {
  private static final FunctionSignature ANY = new FunctionSignature(List.of(), 1);
  private static final FunctionSignature ONE = new FunctionSignature(List.of("x"), 1);
  private static final FunctionSignature SPLINE =
      new FunctionSignature(List.of("x", "k", "knots", "percentiles"), 1);
  private static final Map<String, FunctionSignature> FUNCTIONS = functions();

  /** An argument as written; its name is empty if it has none. */
  record Argument(String name, SyntaxTree value) {}

  private static Map<String, FunctionSignature> functions() {
    Map<String, FunctionSignature> functions = new TreeMap<>();
    List.of("log10", "exp", "sqrt", "abs", "floor", "is.na", "I", "factor", "strata")
        .forEach(name -> functions.put(name, ONE));
    List.of("as.numeric", "first", "cumsum", "cummean", "cummax", "cummin", "since")
        .forEach(name -> functions.put(name, ONE));
    List.of("c", "pmin", "pmax").forEach(name -> functions.put(name, ANY));
    functions.put("log", new FunctionSignature(List.of("x", "base"), 1));
    functions.put("ifelse", new FunctionSignature(List.of("test", "yes", "no"), 3));
    functions.put("lag", new FunctionSignature(List.of("x", "n", "default"), 1));
    functions.put("cut", new FunctionSignature(List.of("x", "breaks"), 2));
    functions.put("rcs", SPLINE);
    functions.put("rqs", SPLINE);
    return functions;
  }

  static List<String> names() {
    return List.copyOf(FUNCTIONS.keySet());
  }

  /** Puts arguments in the declared order as R does: named ones first, the rest by position. */
  static List<SyntaxTree> bind(String function, List<Argument> arguments, SourceText source) {
    FunctionSignature signature = FUNCTIONS.get(function);
    if (signature == null) {
      String other =
          Map.of("min", "pmin", "max", "pmax", "ln", "log", "as.factor", "factor", "ns", "rcs")
              .getOrDefault(function, function);
      throw source.fault(
          "There is no function " + function + "().", Spelling.suggest(other, FUNCTIONS.keySet()));
    }
    int slots =
        signature.parameters.isEmpty()
            ? Math.max(1, arguments.size())
            : signature.parameters.size();
    List<SyntaxTree> bound = new ArrayList<>(Collections.nCopies(slots, new SyntaxTree.Absent()));
    List<Argument> ordered = new ArrayList<>(arguments);
    ordered.sort(Comparator.comparing(argument -> argument.name().isEmpty()));
    for (Argument argument : ordered) {
      boolean named = !argument.name().isEmpty();
      int slot =
          named
              ? signature.parameters.indexOf(argument.name())
              : bound.indexOf(new SyntaxTree.Absent());
      if (slot < 0 || !(bound.get(slot) instanceof SyntaxTree.Absent)) {
        String which = named ? "this argument '" + argument.name() + "'." : "so many arguments.";
        throw source.fault(function + "() does not take " + which, signature.usage(function));
      }
      bound.set(slot, argument.value());
    }
    if (bound.subList(0, signature.required).contains(new SyntaxTree.Absent())) {
      throw source.fault(function + "() lacks an argument.", signature.usage(function));
    }
    return List.copyOf(bound);
  }

  private String usage(String function) {
    String listed = parameters.isEmpty() ? "a, b, ..." : String.join(", ", parameters);
    return "Write it as " + function + "(" + listed + ").";
  }
}
