package org.regimen.formula;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A term of a formula: one variable, or the interaction of several. Their order does not matter.
 */
public final class Term {
  private final Set<Expression> variables;

  /** The interaction of some variables, or the main effect if there is only one. */
  public Term(Collection<Expression> variables) {
    this.variables = new LinkedHashSet<>(variables);
  }

  /** The variables, in the order written. */
  public List<Expression> variables() {
    return List.copyOf(variables);
  }

  Term times(Term other) {
    return new Term(Stream.concat(variables.stream(), other.variables.stream()).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term term && variables.equals(term.variables);
  }

  @Override
  public int hashCode() {
    return variables.hashCode();
  }

  @Override
  public String toString() {
    return variables.stream().map(Expression::toString).collect(Collectors.joining(":"));
  }
}
