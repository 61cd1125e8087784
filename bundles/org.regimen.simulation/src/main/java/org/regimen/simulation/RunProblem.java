package org.regimen.simulation;

import org.regimen.api.Finding;

/**
 * An error or a warning in one run. After an error the run lacks an estimate; after a warning it
 * does not.
 *
 * @param analysis empty for the whole study
 */
public record RunProblem(int run, String analysis, Finding.Severity severity, String what) {

  static RunProblem error(int run, String analysis, String what) {
    return new RunProblem(run, analysis, Finding.Severity.ERROR, what);
  }
}
