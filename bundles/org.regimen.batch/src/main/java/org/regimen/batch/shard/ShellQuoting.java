package org.regimen.batch.shard;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Quotes arguments for a POSIX shell. */
public final class ShellQuoting {
  private static final Pattern SAFE = Pattern.compile("[\\w@%+=:,./-]+");

  private ShellQuoting() {}

  /** Quotes a text, if it needs it, so that the shell reads it as one literal word. */
  public static String quote(String text) {
    return SAFE.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  public static String line(List<String> words) {
    return words.stream().map(ShellQuoting::quote).collect(Collectors.joining(" "));
  }
}
