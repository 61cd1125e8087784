package org.regimen.data;

/**
 * An error in the user's study or data. It says where the error is, what is wrong and what to do,
 * in the user's terms.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String where;
  private final String what;
  private final String remedy;

  /** A fault: the file and line, what is wrong there, and what to do. */
  public InputException(String where, String what, String remedy) {
    super(where + ": " + what + " " + remedy);
    this.where = where;
    this.what = what;
    this.remedy = remedy;
  }

  /** The file and line. */
  public String where() {
    return where;
  }

  /** What is wrong. */
  public String what() {
    return what;
  }

  /** What to do. */
  public String remedy() {
    return remedy;
  }
}
