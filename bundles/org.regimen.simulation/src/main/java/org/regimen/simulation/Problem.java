package org.regimen.simulation;

import org.regimen.api.Finding;

/**
 * Something that went wrong in a run. An error costs the run an estimate; a warning does not.
 *
 * @param analysis empty for the whole study
 */
public record Problem(int run, String analysis, Finding.Severity severity, String what) {

  static Problem error(int run, String analysis, String what) {
    return new Problem(run, analysis, Finding.Severity.ERROR, what);
  }
}
