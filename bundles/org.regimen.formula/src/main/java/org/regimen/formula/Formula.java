package org.regimen.formula;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The right-hand side of a model formula, expanded to its terms. */
public final class Formula {
  private final List<Term> terms;
  private final boolean intercept;
  private final String origin;

  private Formula(List<Term> terms, boolean intercept, String origin) {
    this.terms = terms;
    this.intercept = intercept;
    this.origin = origin;
  }

  /**
   * Expands a formula.
   *
   * @param groups the study's named groups of terms; a group's name in the formula expands to its
   *     terms
   * @throws org.regimen.data.InputException if it is not well formed
   */
  public static Formula of(Expression written, Map<String, Expression> groups) {
    TermAlgebra algebra = new TermAlgebra(groups);
    List<Term> terms =
        algebra.expand(written).stream()
            .sorted(Comparator.comparingInt(term -> term.variables().size()))
            .toList();
    return new Formula(terms, algebra.hasIntercept(), written.origin());
  }

  /** The formula with an intercept and the given terms. */
  public static Formula of(List<Term> terms, String origin) {
    return new Formula(
        terms.stream()
            .distinct()
            .sorted(Comparator.comparingInt(term -> term.variables().size()))
            .toList(),
        true,
        origin);
  }

  /** The terms as R orders them: main effects as written, then interactions by their order. */
  public List<Term> terms() {
    return terms;
  }

  /** Whether there is an intercept; {@code - 1} removes it. */
  public boolean hasIntercept() {
    return intercept;
  }

  /** Where it was written. */
  public String origin() {
    return origin;
  }

  /** The formula with only the terms that pass a test. */
  public Formula retain(Predicate<Term> test) {
    return new Formula(terms.stream().filter(test).toList(), intercept, origin);
  }

  @Override
  public String toString() {
    String joined = terms.stream().map(Term::toString).collect(Collectors.joining(" + "));
    return (terms.isEmpty() ? "1" : joined) + (intercept ? "" : " - 1");
  }
}
