package org.regimen.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Expands the operators of a formula, such as * and :, into its terms. It refuses a formula that R
 * would silently read differently from its likely intent, such as age^2 (which R reads as age) or a
 * + x > 5 (which R reads as one variable).
 */
final class TermAlgebra {
  private static final int MAX_TERMS = 2000;
  private static final Set<String> NOT_TERMS =
      Set.of("/", "==", "!=", "<", "<=", ">", ">=", "&", "|", "!", "%in%", "%%");

  private final Map<String, Expression> groups;
  private final Map<String, Set<Term>> expanded = new HashMap<>();
  private final Deque<String> open = new ArrayDeque<>();
  private boolean intercept = true;

  TermAlgebra(Map<String, Expression> groups) {
    this.groups = groups;
  }

  boolean hasIntercept() {
    return intercept;
  }

  Set<Term> expand(Expression formula) {
    SyntaxTree syntax = formula.syntax();
    if (syntax instanceof SyntaxTree.Numeral number
        && (number.value() == 0 || number.value() == 1)) {
      intercept = number.value() == 1;
      return Set.of();
    }
    if (syntax instanceof SyntaxTree.Numeral word && Character.isLetter(word.written().charAt(0))) {
      // As a term NA or Inf can only be a column, such as sodium or infection.
      return single(Expression.column(word.written(), formula.origin()));
    }
    if (syntax instanceof SyntaxTree.Name name) {
      return expandName(formula, name.name());
    }
    if (!(syntax instanceof SyntaxTree.Call call) || NOT_TERMS.contains(call.function())) {
      throw formula.fault(
          "'" + formula + "' is not a term.", "Put arithmetic and conditions inside I().");
    }
    Expression left = formula.part(call.argument(0));
    Expression right = formula.part(call.argument(call.arguments().size() - 1));
    boolean unary = call.arguments().size() == 1;
    return switch (call.function()) {
      case "(" -> isCondition(left) ? single(formula) : expand(left);
      case "+" -> unary ? expand(left) : union(formula, expand(left), expand(right));
      case "-" -> remove(unary ? Set.of() : expand(left), right);
      case ":" -> interact(formula, factors(left), factors(right));
      case "*" -> cross(formula, factors(left), factors(right));
      case "^" -> power(formula, factors(left), right.syntax());
      default -> single(formula);
    };
  }

  private static boolean isCondition(Expression inner) {
    return !inner.syntax().is("/") && NOT_TERMS.stream().anyMatch(inner.syntax()::is);
  }

  private static Set<Term> single(Expression variable) {
    return Set.of(new Term(List.of(variable)));
  }

  /**
   * Expands a name that is a term group or a column. Within a group's own definition its name means
   * the column, as in age: age + I(age^2).
   */
  private Set<Term> expandName(Expression formula, String name) {
    Expression group = groups.get(name);
    if (group == null || name.equals(open.peek())) {
      return single(formula);
    }
    if (open.contains(name) || open.size() > 20) {
      throw formula.fault(
          "The term group '" + name + "' is defined through itself, or over 20 groups deep.",
          "Write its terms out in one of the groups.");
    }
    Set<Term> terms = expanded.get(name);
    if (terms == null) {
      open.push(name);
      terms = expand(group);
      expanded.put(open.pop(), terms);
    }
    return terms;
  }

  private Set<Term> factors(Expression side) {
    Set<Term> terms = expand(side);
    if (terms.isEmpty()) {
      throw side.fault("'" + side + "' has no term to multiply.", "Put arithmetic inside I().");
    }
    return terms;
  }

  private Set<Term> remove(Set<Term> terms, Expression unwanted) {
    if (unwanted.syntax() instanceof SyntaxTree.Numeral number && number.value() == 1) {
      intercept = false;
      return terms;
    }
    Set<Term> rest = new LinkedHashSet<>(terms);
    if (!rest.removeAll(expand(unwanted))) {
      throw unwanted.fault(
          "'- " + unwanted + "' removes no term from those before it.",
          "Check its spelling. To subtract numbers, write I(a - b).");
    }
    return rest;
  }

  private static Set<Term> power(Expression formula, Set<Term> terms, SyntaxTree order) {
    if (terms.size() < 2
        || !(order instanceof SyntaxTree.Numeral n)
        || n.value() < 1
        || n.value() % 1 != 0) {
      throw formula.fault(
          "In a formula, '" + formula + "' is not a power: ^ crosses terms, as in (a + b)^2.",
          "Write I(" + formula + ").");
    }
    Set<Term> result = terms;
    for (int k = 1; k < Math.min(n.value(), terms.size()); k++) {
      result = cross(formula, result, terms);
    }
    return result;
  }

  private static Set<Term> cross(Expression formula, Set<Term> left, Set<Term> right) {
    return union(formula, union(formula, left, right), interact(formula, left, right));
  }

  private static Set<Term> interact(Expression formula, Set<Term> left, Set<Term> right) {
    Set<Term> products = new LinkedHashSet<>();
    for (Term a : left) {
      right.forEach(b -> products.add(a.times(b)));
      requireFew(formula, products);
    }
    return products;
  }

  private static Set<Term> union(Expression formula, Set<Term> left, Set<Term> right) {
    Set<Term> both = new LinkedHashSet<>(left);
    both.addAll(right);
    requireFew(formula, both);
    return both;
  }

  private static void requireFew(Expression formula, Set<Term> terms) {
    if (terms.size() > MAX_TERMS) {
      throw formula.fault(
          "The formula has more than " + MAX_TERMS + " terms.", "Cross fewer terms.");
    }
  }
}
