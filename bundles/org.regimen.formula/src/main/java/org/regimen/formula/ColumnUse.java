package org.regimen.formula;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What an expression does with a column, as far as its text shows.
 *
 * @since 0.2
 */
public enum ColumnUse {
  /** The values are used unchanged, as when the column is a model term by itself. */
  PLAIN,
  /** The values are made into categories, by factor() or strata(). */
  CATEGORY,
  /** The values are tested for equality with a quoted text. */
  TEXT_MATCH,
  /** The values are tested for equality with a number. */
  NUMBER_MATCH,
  /** The values are used in arithmetic, or compared by order. */
  NUMBER;

  /**
   * The uses of each column in some expressions. Passing a column directly to is.na() or
   * as.numeric() is not counted, because those functions accept any column.
   */
  public static Map<String, Set<ColumnUse>> in(List<Expression> expressions) {
    Map<String, Set<ColumnUse>> uses = new HashMap<>();
    expressions.forEach(expression -> collect(expression.syntax(), PLAIN, uses));
    return uses;
  }

  private static void collect(SyntaxTree syntax, ColumnUse use, Map<String, Set<ColumnUse>> uses) {
    if (syntax instanceof SyntaxTree.Name name) {
      uses.computeIfAbsent(name.name(), unused -> EnumSet.noneOf(ColumnUse.class)).add(use);
    } else if (syntax instanceof SyntaxTree.Call call) {
      boolean suitsAny = call.is("is.na") || call.is("as.numeric");
      for (int j = 0; j < call.arguments().size(); j++) {
        if (!suitsAny || !(call.argument(j) instanceof SyntaxTree.Name)) {
          collect(call.argument(j), suitsAny ? PLAIN : ofArgument(call, j, use), uses);
        }
      }
    }
  }

  private static ColumnUse ofArgument(SyntaxTree.Call call, int index, ColumnUse ofCall) {
    return switch (call.function()) {
      case "(", "I", "first", "lag" -> ofCall;
      case "ifelse" -> index == 0 ? NUMBER : ofCall;
      case "factor", "strata" -> CATEGORY;
      case "==", "!=", "%in%" -> matching(call.argument(1 - index));
      default -> NUMBER;
    };
  }

  private static ColumnUse matching(SyntaxTree other) {
    if (other instanceof SyntaxTree.Call call && (call.is("c") || call.is("(") || call.is(":"))) {
      return matching(call.argument(0));
    }
    if (other instanceof SyntaxTree.Text) {
      return TEXT_MATCH;
    }
    return other instanceof SyntaxTree.Numeral ? NUMBER_MATCH : PLAIN;
  }
}
