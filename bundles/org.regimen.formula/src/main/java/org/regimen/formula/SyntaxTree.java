package org.regimen.formula;

import java.util.List;
import java.util.StringJoiner;

/** A node in the syntax tree of a parsed expression. */
sealed interface SyntaxTree {

  /** The text as the user wrote it. */
  String written();

  /** A text that is the same for the same expression, however it was spaced. */
  String key();

  default int depth() {
    return 1;
  }

  /** Whether this is a call of the function or operator. */
  default boolean is(String function) {
    return false;
  }

  record Numeral(String written, double value) implements SyntaxTree {
    @Override
    public String key() {
      return Double.toString(value);
    }
  }

  record Text(String written, String value) implements SyntaxTree {
    @Override
    public String key() {
      return "\"" + value + "\"";
    }
  }

  record Name(String written, String name) implements SyntaxTree {
    @Override
    public String key() {
      return "`" + name + "`";
    }
  }

  /** Stands for an optional argument that was left out. */
  record Absent() implements SyntaxTree {
    @Override
    public String written() {
      return "";
    }

    @Override
    public String key() {
      return "";
    }
  }

  /**
   * A call of a function or an operator. A pair of brackets is a call of the function "(". The
   * arguments are in the declared order.
   */
  record Call(String written, String function, List<SyntaxTree> arguments, int depth)
      implements SyntaxTree {
    Call(String written, String function, List<SyntaxTree> arguments) {
      this(
          written,
          function,
          arguments,
          1 + arguments.stream().mapToInt(SyntaxTree::depth).max().orElse(0));
    }

    SyntaxTree argument(int index) {
      return arguments.get(index);
    }

    @Override
    public boolean is(String name) {
      return function.equals(name);
    }

    @Override
    public String key() {
      StringJoiner key = new StringJoiner(",", function + "(", ")");
      for (SyntaxTree argument : arguments) {
        key.add(argument.key());
      }
      return key.toString();
    }
  }
}
