package org.regimen.engine;

/** An analysis's estimate, with what it is of. */
public record DefinedEstimate(String analysis, Row row, Definition definition) {
  /** Equal for estimates of the same quantity. */
  public Definition.Identity identity() {
    return definition.identity(row.time());
  }
}
