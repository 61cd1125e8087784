package org.regimen.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;

/** A formula, perhaps for some rows only, with a known value in the others. */
public final class Model {
  private final Formula terms;
  private final @Nullable Expression where;
  private final @Nullable Expression otherwise;

  private Model(Formula terms, @Nullable Expression where, @Nullable Expression otherwise) {
    this.terms = terms;
    this.where = where;
    this.otherwise = otherwise;
  }

  /** A model of all rows. */
  public static Model of(Formula terms) {
    return new Model(terms, null, null);
  }

  /** A model of the rows in which a condition holds. */
  public static Model of(Formula terms, Expression where, Expression otherwise) {
    return new Model(terms, where, otherwise);
  }

  /** The formula. */
  public Formula terms() {
    return terms;
  }

  /** The rows in which it is fitted and predicts. */
  public Optional<Expression> where() {
    return Optional.ofNullable(where);
  }

  /** The value, or the probability, in the other rows; present exactly when {@link #where} is. */
  public Optional<Expression> otherwise() {
    return Optional.ofNullable(otherwise);
  }

  /** The same model with another formula. */
  public Model withTerms(Formula other) {
    return new Model(other, where, otherwise);
  }

  /** Where it was written. */
  public String origin() {
    return terms.origin();
  }
}
