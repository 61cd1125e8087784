package org.regimen.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;

/**
 * A regression model as the study specifies it: a formula, and optionally a condition ({@code
 * where}) that restricts the model to some rows, with the known value ({@code otherwise}) of the
 * remaining rows.
 */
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

  /** A model of the rows in which a condition holds, with a known value in the other rows. */
  public static Model of(Formula terms, Expression where, Expression otherwise) {
    return new Model(terms, where, otherwise);
  }

  /** The formula. */
  public Formula terms() {
    return terms;
  }

  /** The condition for the rows in which the model is fitted and predicts; empty for all rows. */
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

  /** Where the model was written, such as "study.yaml, line 30". */
  public String origin() {
    return terms.origin();
  }
}
