package org.regimen.authoring;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.regimen.formula.Expression;

/** Quotes column names for use in expressions, and completes partly typed names. */
public final class ExpressionNames {
  private static final Pattern PLAIN =
      Pattern.compile("(?!(TRUE|FALSE|NA|Inf)$)(?!\\.\\d)[\\p{L}._][\\p{L}\\p{M}\\p{N}._]*");

  private ExpressionNames() {}

  /** A column's name, in backticks if it needs them. */
  public static String quoted(String name) {
    return PLAIN.matcher(name).matches() ? name : "`" + name + "`";
  }

  /** The part of a name that lies just before the caret. */
  public static String prefixAtCaret(String text, int caret) {
    int from = caret;
    while (from > 0
        && (Character.isLetterOrDigit(text.charAt(from - 1))
            || "._".indexOf(text.charAt(from - 1)) >= 0)) {
      from--;
    }
    return text.substring(from, caret);
  }

  /**
   * The names that start with a prefix, ignoring case: columns first, then the time variable, then
   * functions with their opening bracket.
   */
  public static List<String> completions(String prefix, Collection<String> columns) {
    Predicate<String> fits = name -> name.regionMatches(true, 0, prefix, 0, prefix.length());
    return Stream.of(
            columns.stream().filter(fits).map(ExpressionNames::quoted),
            Stream.of(Expression.TIME).filter(fits),
            Expression.functions().stream().filter(fits).map(name -> name + "("))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }
}
