package org.regimen.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;

/** An expression as the user wrote it, and where. It is parsed, but not yet tied to any data. */
public final class Expression {
  /** The name of the built-in column that holds the start time of the current row. */
  public static final String TIME = ".time";

  private final SyntaxTree syntax;
  private final String origin;

  Expression(SyntaxTree syntax, String origin) {
    this.syntax = syntax;
    this.origin = origin;
  }

  /**
   * Parses an expression.
   *
   * @param origin where it was written, such as "study.yaml, line 12"
   * @throws InputException if it is not well formed
   */
  public static Expression parse(String text, String origin) {
    return new Expression(
        ExpressionParser.parse(new SourceText(text.replace('\n', ' '), origin)), origin);
  }

  /** The names of the language's functions, in alphabetical order. */
  public static List<String> functions() {
    return FunctionSignature.names();
  }

  /** The expression that reads a column, whatever characters its name has. */
  public static Expression column(String name, String origin) {
    return new Expression(new SyntaxTree.Name(name, name), origin);
  }

  /** The expression that is a text literal. */
  public static Expression text(String value, String origin) {
    return new Expression(new SyntaxTree.Text("\"" + value + "\"", value), origin);
  }

  /** Where it was written. */
  public String origin() {
    return origin;
  }

  /** The name, if the expression is nothing else. */
  public Optional<String> asName() {
    return syntax instanceof SyntaxTree.Name name ? Optional.of(name.name()) : Optional.empty();
  }

  /** The names that it reads, in the order written. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    collect(syntax, names);
    return names;
  }

  private static void collect(SyntaxTree syntax, Set<String> names) {
    if (syntax instanceof SyntaxTree.Name name) {
      names.add(name.name());
    } else if (syntax instanceof SyntaxTree.Call call) {
      call.arguments().forEach(argument -> collect(argument, names));
    }
  }

  /** A fault for each name that it reads and that is not among the columns. */
  public List<InputException> unknownNames(Collection<String> columns) {
    return names().stream()
        .filter(name -> !name.equals(TIME) && !columns.contains(name))
        .map(name -> fault("There is no column '" + name + "'.", Spelling.suggest(name, columns)))
        .toList();
  }

  /** This expression with every occurrence of a name replaced by another expression. */
  public Expression replace(String name, Expression value) {
    return new Expression(replace(syntax, name, value.syntax), origin);
  }

  private static SyntaxTree replace(SyntaxTree syntax, String name, SyntaxTree value) {
    if (syntax instanceof SyntaxTree.Call call) {
      List<SyntaxTree> arguments = new ArrayList<>();
      call.arguments().forEach(argument -> arguments.add(replace(argument, name, value)));
      return new SyntaxTree.Call(rewrite(call, arguments), call.function(), List.copyOf(arguments));
    }
    return syntax instanceof SyntaxTree.Name found && found.name().equals(name) ? value : syntax;
  }

  /**
   * The text of a call after some arguments were replaced. A negative operand of an operator is put
   * in brackets.
   */
  private static String rewrite(SyntaxTree.Call call, List<SyntaxTree> arguments) {
    String written = call.written();
    for (int j = 0; j < arguments.size(); j++) {
      String old = call.argument(j).written();
      String text = arguments.get(j).written();
      if (!text.equals(old)) {
        String shown =
            text.startsWith("-") && !Character.isLetter(call.function().charAt(0))
                ? "(" + text + ")"
                : text;
        written =
            written.replaceFirst(
                "(?<![\\w.\"'`])" + Pattern.quote(old) + "(?![\\w.(])",
                Matcher.quoteReplacement(shown));
      }
    }
    return written;
  }

  /** A fault at the place where this expression was written. */
  public InputException fault(String what, String remedy) {
    return new InputException(origin, what, remedy);
  }

  SyntaxTree syntax() {
    return syntax;
  }

  /** A subexpression, with this expression's origin. */
  Expression part(SyntaxTree part) {
    return new Expression(part, origin);
  }

  /** Expressions are equal if their syntax trees are, whatever their origin and spacing. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expression expression && syntax.key().equals(expression.syntax.key());
  }

  @Override
  public int hashCode() {
    return syntax.key().hashCode();
  }

  /** The text as it was written. */
  @Override
  public String toString() {
    return syntax.written();
  }
}
