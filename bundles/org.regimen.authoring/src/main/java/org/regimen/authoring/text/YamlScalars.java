package org.regimen.authoring.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Formats text as YAML scalars, quoted only where necessary, and splits and joins the
 * comma-separated lists that users type in forms.
 */
public final class YamlScalars {
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile(
          "^$|^[\\s?:,\\[\\]{}#&*!|>'\"%@`~]|^-(\\s|$)|^(---|\\.\\.\\.)|^(?i:null)$|:(\\s|$)|\\s#|\\s$|[\\p{C}\\p{Zl}\\p{Zp}]");
  private static final Pattern ENDS_IN_BRACKETS = Pattern.compile("[,\\[\\]{}:?]");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

  private YamlScalars() {}

  /** Formats a key or a value. Inside a flow collection's brackets, more characters need quotes. */
  public static String write(String text, boolean inBrackets) {
    boolean quoted =
        NEEDS_QUOTES.matcher(text).find() || (inBrackets && ENDS_IN_BRACKETS.matcher(text).find());
    return quoted ? quote(text) : text;
  }

  static String quote(String text) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"'
        + UNPRINTABLE
            .matcher(escaped)
            .replaceAll(
                found -> String.format(Locale.ROOT, "\\\\U%08X", found.group().codePointAt(0)))
        + '"';
  }

  /** Formats a text as a one-line YAML comment, with spaces in place of unprintable characters. */
  public static String comment(String text) {
    return "# " + UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  /** Splits a typed list at the commas that are outside parentheses and double quotes. */
  public static List<String> split(String typed) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int from = 0;
    boolean quoted = false;
    for (int i = 0; i < typed.length(); i++) {
      char c = typed.charAt(i);
      quoted ^= c == '"';
      depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == ',' && depth <= 0 && !quoted) {
        items.add(typed.substring(from, i));
        from = i + 1;
      }
    }
    items.add(typed.substring(from));
    return items.stream()
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .map(
            item -> item.matches("\"[^\"]*,[^\"]*\"") ? item.substring(1, item.length() - 1) : item)
        .toList();
  }

  /** Joins items with commas, quoting any that {@link #split} would otherwise divide. */
  public static String join(List<String> items) {
    return items.stream()
        .map(item -> split(item).size() > 1 ? '"' + item + '"' : item)
        .collect(Collectors.joining(", "));
  }
}
