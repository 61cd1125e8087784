package org.regimen.api;

/**
 * An error, warning or note for the user about a study or its results.
 *
 * @param where the file and line, or the model or strategy
 * @param what a sentence that says what was found
 * @param remedy a sentence that says what to do; empty if nothing need be done
 */
public record Finding(Severity severity, String where, String what, String remedy) {

  /** How much a finding matters, the gravest first. */
  public enum Severity {
    /** Nothing is estimated. */
    ERROR,
    /** The numbers may mislead. */
    WARNING,
    /** A choice that was made for the user, or a fact to report. */
    NOTE
  }

  /** A fault that stops the run. */
  public static Finding error(String where, String what, String remedy) {
    return new Finding(Severity.ERROR, where, what, remedy);
  }

  /** A reason to doubt the numbers. */
  public static Finding warning(String where, String what, String remedy) {
    return new Finding(Severity.WARNING, where, what, remedy);
  }

  /** A choice that was made for the user, or a fact to report. */
  public static Finding note(String where, String what, String remedy) {
    return new Finding(Severity.NOTE, where, what, remedy);
  }
}
