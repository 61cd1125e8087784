package org.regimen.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.regimen.data.InputException;

/** Parses expressions and formulas by precedence climbing, with R's precedence. */
final class ExpressionParser {
  static final int MAX_DEPTH = 300;

  private static final int MAX_LENGTH = 100_000;
  private static final int NOT = 3;
  private static final int COMPARISON = 4;
  private static final int SIGN = 9;
  private static final List<Set<String>> BY_PRECEDENCE =
      List.of(
          Set.of(),
          Set.of("|"),
          Set.of("&"),
          Set.of(),
          Set.of("==", "!=", "<", "<=", ">", ">="),
          Set.of("+", "-"),
          Set.of("*", "/"),
          Set.of("%in%", "%%"),
          Set.of(":"),
          Set.of(),
          Set.of("^"));
  private static final Map<String, Double> CONSTANTS =
      Map.of("TRUE", 1.0, "FALSE", 0.0, "NA", Double.NaN, "Inf", Double.POSITIVE_INFINITY);

  private final SourceText source;
  private final List<Token> tokens;
  private int position;
  private int nesting;

  private ExpressionParser(SourceText source) {
    this.source = source;
    this.tokens = Token.split(source);
  }

  static SyntaxTree parse(SourceText source) {
    if (source.text().length() > MAX_LENGTH) {
      throw source.fault(
          "The expression has more than " + MAX_LENGTH + " characters.",
          "Split it into derived columns or term groups.");
    }
    ExpressionParser parser = new ExpressionParser(source);
    SyntaxTree syntax = parser.expression(1);
    if (parser.peek().kind() != Token.Kind.END) {
      throw parser.unexpected("an operator");
    }
    return syntax;
  }

  private SyntaxTree expression(int least) {
    if (++nesting > MAX_DEPTH) {
      throw tooDeep();
    }
    int from = peek().from();
    SyntaxTree left = operand();
    for (int level = precedence(); level >= least; level = precedence()) {
      String operator = take().value();
      // The power binds to the right: 2^3^2 is 2^(3^2).
      SyntaxTree right = expression(operator.equals("^") ? level : level + 1);
      left = call(from, operator, List.of(left, right));
      if (level == COMPARISON && precedence() == COMPARISON) {
        throw source.faultAt(peek().from(), "A second comparison follows", "Write a < x & x < b.");
      }
    }
    nesting--;
    return left;
  }

  private int precedence() {
    for (int level = 1;
        level < BY_PRECEDENCE.size() && peek().kind() == Token.Kind.SYMBOL;
        level++) {
      if (BY_PRECEDENCE.get(level).contains(peek().value())) {
        return level;
      }
    }
    return 0;
  }

  private SyntaxTree operand() {
    Token token = peek();
    if (token.is("-") || token.is("+") || token.is("!")) {
      take();
      return call(token.from(), token.value(), List.of(expression(token.is("!") ? NOT : SIGN)));
    }
    if (accept("(")) {
      SyntaxTree inner = expression(1);
      close();
      return call(token.from(), "(", List.of(inner));
    }
    if (token.kind() == Token.Kind.SYMBOL || token.kind() == Token.Kind.END) {
      throw unexpected("a number, a name or a bracket");
    }
    String written = written(take().from());
    return switch (token.kind()) {
      case NUMBER -> new SyntaxTree.Numeral(written, Double.parseDouble(token.value()));
      case TEXT -> new SyntaxTree.Text(written, token.value());
      case QUOTED -> new SyntaxTree.Name(written, token.value());
      default -> word(token);
    };
  }

  private SyntaxTree word(Token token) {
    if (!accept("(")) {
      Double constant = CONSTANTS.get(token.value());
      return constant == null
          ? new SyntaxTree.Name(token.value(), token.value())
          : new SyntaxTree.Numeral(token.value(), constant);
    }
    List<FunctionSignature.Argument> arguments = new ArrayList<>();
    if (!peek().is(")")) {
      do {
        arguments.add(argument());
      } while (accept(","));
    }
    close();
    return call(
        token.from(), token.value(), FunctionSignature.bind(token.value(), arguments, source));
  }

  private FunctionSignature.Argument argument() {
    String name = "";
    if (peek().kind() == Token.Kind.NAME && tokens.get(position + 1).is("=")) {
      name = take().value();
      take();
    }
    return new FunctionSignature.Argument(name, expression(1));
  }

  private SyntaxTree call(int from, String function, List<SyntaxTree> arguments) {
    SyntaxTree call = new SyntaxTree.Call(written(from), function, arguments);
    if (call.depth() > MAX_DEPTH) {
      throw tooDeep();
    }
    return call;
  }

  private String written(int from) {
    return source.text().substring(from, tokens.get(position - 1).to());
  }

  private void close() {
    if (!accept(")")) {
      throw unexpected("a closing bracket");
    }
  }

  private boolean accept(String symbol) {
    boolean found = peek().is(symbol);
    position += found ? 1 : 0;
    return found;
  }

  private Token peek() {
    return tokens.get(position);
  }

  private Token take() {
    return tokens.get(position++);
  }

  private InputException unexpected(String expected) {
    Token token = peek();
    String remedy =
        switch (token.kind() == Token.Kind.SYMBOL ? token.value() : "") {
          case "=" -> "To compare, write ==.";
          case "~" -> "Write only the right-hand side of the formula, without ~.";
          case "&", "|" -> "Write & and | singly, between two conditions.";
          default -> "Put " + expected + " there; a column name with spaces needs backticks.";
        };
    String what =
        token.kind() == Token.Kind.END
            ? "The expression ends too early"
            : "'" + token.value() + "' is not expected";
    return source.faultAt(token.from(), what, remedy);
  }

  private InputException tooDeep() {
    return source.fault(
        "The expression is more than " + MAX_DEPTH + " operations deep.",
        "Split it into derived columns or term groups.");
  }
}
