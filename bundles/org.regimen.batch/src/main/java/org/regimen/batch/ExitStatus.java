package org.regimen.batch;

/** The exit statuses of the commands, as the help lists them. */
final class ExitStatus {
  /** The command did its work. */
  static final int DONE = 0;

  /** Any failure that is not the user's input. */
  static final int FAILED = 1;

  /** The study, the data or the arguments are at fault. */
  static final int BAD_INPUT = 2;

  private ExitStatus() {}
}
