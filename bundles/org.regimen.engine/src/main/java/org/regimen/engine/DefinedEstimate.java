package org.regimen.engine;

/** An analysis's estimate, with what it is of. */
public record DefinedEstimate(String analysis, Row row, Definition definition) {
  /** The time that it is of, which may be before the time at which it is reported. */
  public double time() {
    return Double.isNaN(definition.asOf()) ? row.time() : definition.asOf();
  }

  /** Equal for estimates of the same quantity. */
  public Definition.Identity identity() {
    return definition.identity(time());
  }
}
