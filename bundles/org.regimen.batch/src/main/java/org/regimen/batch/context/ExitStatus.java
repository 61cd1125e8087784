package org.regimen.batch.context;

/** The exit statuses of the commands, as the help lists them. */
public final class ExitStatus {
  /** The command did its work. */
  public static final int DONE = 0;

  /** Any failure that is not the user's input. */
  public static final int FAILED = 1;

  /** The study, the data or the arguments are at fault. */
  public static final int BAD_INPUT = 2;

  private ExitStatus() {}
}
