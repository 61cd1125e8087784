package org.regimen.batch;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Quotes arguments for a POSIX shell. */
final class Shell {
  private static final Pattern SAFE = Pattern.compile("[\\w@%+=:,./-]+");

  private Shell() {}

  /** Quotes a text, if it needs it, so that the shell reads it as one literal word. */
  static String quote(String text) {
    return SAFE.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  static String line(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }
}
