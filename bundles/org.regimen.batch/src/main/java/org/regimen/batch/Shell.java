package org.regimen.batch;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words for a POSIX shell. */
final class Shell {
  private static final Pattern SAFE = Pattern.compile("[\\w@%+=:,./-]+");

  private Shell() {}

  /** A word that the shell takes as this text and nothing else. */
  static String quote(String text) {
    return SAFE.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  static String line(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }
}
