package org.regimen.formula;

import org.regimen.data.InputException;

/** The text of an expression and where it was written, for messages. */
record SourceText(String text, String origin) {
  private static final int SHOWN = 70;

  InputException fault(String what, String remedy) {
    return new InputException(origin, what, remedy);
  }

  /** A fault at a position, with the text that leads up to it. */
  InputException faultAt(int position, String what, String remedy) {
    String before = text.substring(Math.max(0, position - SHOWN), position).strip();
    String shown = (position > SHOWN ? "..." : "") + before;
    return fault(what + (before.isEmpty() ? " at the start." : " after '" + shown + "'."), remedy);
  }
}
