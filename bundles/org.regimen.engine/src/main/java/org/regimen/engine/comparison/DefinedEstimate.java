package org.regimen.engine.comparison;

import org.regimen.engine.inference.EstimateRow;

/** An analysis's estimate, with the definition of the quantity that it estimates. */
public record DefinedEstimate(String analysis, EstimateRow row, EstimateDefinition definition) {
  /**
   * The time to which the estimate refers, which may be before the time at which it is reported.
   */
  public double time() {
    return Double.isNaN(definition.asOf()) ? row.time() : definition.asOf();
  }

  /** A key that is equal for estimates of the same quantity. */
  public EstimateDefinition.Identity identity() {
    return definition.identity(time());
  }
}
