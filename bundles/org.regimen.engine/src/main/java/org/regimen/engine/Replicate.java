package org.regimen.engine;

import java.util.List;
import org.regimen.api.Finding;

/**
 * One bootstrap replicate.
 *
 * @param values in the layout's order; none if it failed
 * @param failure why it failed; empty if it did not
 */
record Replicate(double[] values, List<Finding> findings, String failure) {

  static Replicate failed(String reason) {
    return new Replicate(new double[0], List.of(), reason);
  }

  boolean succeeded() {
    return failure.isEmpty();
  }
}
