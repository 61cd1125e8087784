package org.regimen.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.Doubt;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;

/**
 * Compiles expressions against a panel's columns into a graph of {@link ExpressionNode}s. This
 * class maps the names of functions to operations; {@link FunctionSignature} declares their
 * arguments.
 */
final class ExpressionCompiler {
  private static final int MAX_LAG = 10_000;
  private static final int MAX_LIST = 50_000;
  private static final int MAX_DEPTH = 2 * ExpressionParser.MAX_DEPTH;
  private static final Map<String, UnaryOperation> UNARY =
      Map.of(
          "!",
          UnaryOperation.NOT,
          "log10",
          UnaryOperation.LOG10,
          "exp",
          UnaryOperation.EXP,
          "sqrt",
          UnaryOperation.SQRT,
          "abs",
          UnaryOperation.ABS,
          "floor",
          UnaryOperation.FLOOR);
  private static final Map<String, BinaryOperation> BINARY =
      Map.of(
          "*",
          BinaryOperation.MULTIPLY,
          "/",
          BinaryOperation.DIVIDE,
          "^",
          BinaryOperation.POWER,
          "%%",
          BinaryOperation.MODULO,
          "<",
          BinaryOperation.LESS,
          "<=",
          BinaryOperation.AT_MOST,
          "&",
          BinaryOperation.AND,
          "|",
          BinaryOperation.OR,
          "pmin",
          BinaryOperation.MIN,
          "pmax",
          BinaryOperation.MAX);
  private static final Map<String, Operation.RunningFunction> RUNNING =
      Map.of(
          "cumsum",
          Operation.RunningFunction.SUM,
          "cummax",
          Operation.RunningFunction.MAX,
          "cummin",
          Operation.RunningFunction.MIN,
          "since",
          Operation.RunningFunction.SINCE);

  private final Panel panel;
  private final NodeFactory nodes;
  private final Map<String, Quantity> named = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private int nesting;

  ExpressionCompiler(Panel panel) {
    this.panel = panel;
    this.nodes = panel.nodes();
  }

  Quantity compile(Expression expression) {
    nesting++;
    Quantity quantity = nesting > MAX_DEPTH ? null : dispatch(expression);
    if (quantity == null || quantity.node().depth() > MAX_DEPTH) {
      throw expression.fault(
          "With its derived columns, the expression is more than "
              + MAX_DEPTH
              + " operations deep.",
          "Compute a part of it in the data file.");
    }
    nesting--;
    return quantity;
  }

  private Quantity dispatch(Expression expression) {
    SyntaxTree syntax = expression.syntax();
    if (syntax instanceof SyntaxTree.Numeral number) {
      return new Quantity(nodes.constant(number.value()), expression);
    }
    if (syntax instanceof SyntaxTree.Text text) {
      return new Quantity(
          nodes.constant(0), expression, List.of(text.value()), true, Optional::empty);
    }
    if (syntax instanceof SyntaxTree.Name name) {
      Quantity known = named.get(name.name());
      Quantity quantity = known == null ? column(name.name(), expression) : known;
      named.put(name.name(), quantity);
      return quantity.with(quantity.node(), expression);
    }
    return call((SyntaxTree.Call) syntax, expression);
  }

  private Quantity column(String name, Expression use) {
    Optional<Expression> definition = panel.definition(name);
    Quantity quantity = definition.isPresent() ? derive(name, definition.get()) : input(name, use);
    return panel.isCategorical(name) ? quantity.asCategorical(use) : quantity;
  }

  private Quantity derive(String name, Expression definition) {
    if (!open.add(name)) {
      throw definition.fault(
          "The derived column '" + name + "' is defined through itself.",
          "Derive it from other columns; cumsum() and its like carry a value forward.");
    }
    Quantity quantity = compile(definition);
    open.remove(name);
    return quantity;
  }

  private Quantity input(String name, Expression use) {
    Column column = panel.input(name).orElseThrow(() -> use.unknownNames(panel.names()).get(0));
    Optional<Doubt> error = Doubt.ofErrorCell(column);
    if (error.isPresent()) {
      throw fault(error.get(), name);
    }
    // The doubt is found lazily: the search is slow in a column of ids, which never needs it.
    Supplier<Optional<Quantity.StrayTextError>> stray =
        () ->
            panel
                .doubt(column)
                .map(
                    doubt -> new Quantity.StrayTextError(fault(doubt, name), doubt.isAboutDates()));
    ExpressionNode node = nodes.of(new Operation.Input(name));
    return new Quantity(node, use, column.levels(), column.isText(), stray);
  }

  private InputException fault(Doubt doubt, String column) {
    return new InputException(panel.place(doubt.row(), column), doubt.what(), doubt.remedy());
  }

  /** The labels that the file gives to the values of the one column that a quantity reads. */
  Map<Double, String> valueLabels(Quantity quantity) {
    Set<String> columns = quantity.columns();
    return columns.size() == 1
        ? panel
            .table()
            .column(columns.iterator().next())
            .<Map<Double, String>>map(Column::labels)
            .orElse(Map.of())
        : Map.of();
  }

  private Quantity call(SyntaxTree.Call call, Expression whole) {
    List<Expression> arguments = call.arguments().stream().map(whole::part).toList();
    Expression x = arguments.get(0);
    CategoricalCompiler categories = new CategoricalCompiler(this, nodes, whole);
    return switch (call.function()) {
      case "(", "I" -> compile(x);
      case "factor" -> compile(x).asCategorical(whole);
      case "as.numeric" -> categories.toNumbers(compile(x));
      case "==" -> categories.compare(BinaryOperation.EQUAL, compile(x), compile(arguments.get(1)));
      case "!=" ->
          categories.compare(BinaryOperation.UNEQUAL, compile(x), compile(arguments.get(1)));
      case "%in%" -> categories.contains(compile(x), arguments.get(1));
      case "ifelse" ->
          categories.choose(number(x), compile(arguments.get(1)), compile(arguments.get(2)));
      case "cut" -> categories.cut(number(x), arguments.get(1));
      case "is.na" -> new Quantity(nodes.of(UnaryOperation.IS_MISSING, compile(x).node()), whole);
      case "first" -> first(compile(x), whole);
      case "lag" -> lag(compile(x), arguments.get(1), arguments.get(2), whole);
      case "c", ":" ->
          throw whole.fault(
              "'" + whole + "' is a list of values, where one value is needed.",
              "Use it after %in%, or as knots or breaks.");
      case "rcs", "rqs", "strata" ->
          throw whole.fault(
              call.function() + "() is a term of a model, and cannot stand inside an expression.",
              "Put it outermost, as in rcs(lag(x), 3).");
      default -> new Quantity(arithmetic(call.function(), arguments), whole);
    };
  }

  private ExpressionNode arithmetic(String function, List<Expression> arguments) {
    // This method and column() avoid streams, whose extra stack frames could overflow the stack on
    // the deepest expression allowed.
    List<ExpressionNode> x = new ArrayList<>();
    for (Expression argument : arguments) {
      if (isGiven(argument)) {
        x.add(number(argument));
      }
    }
    ExpressionNode a = x.get(0);
    ExpressionNode b = x.get(x.size() - 1);
    boolean unary = x.size() == 1;
    return switch (function) {
      case "+" -> unary ? a : nodes.of(BinaryOperation.ADD, a, b);
      case "-" ->
          unary ? nodes.of(UnaryOperation.NEGATE, a) : nodes.of(BinaryOperation.SUBTRACT, a, b);
      case ">" -> nodes.of(BinaryOperation.LESS, b, a);
      case ">=" -> nodes.of(BinaryOperation.AT_MOST, b, a);
      case "log" ->
          unary
              ? nodes.of(UnaryOperation.LOG, a)
              : nodes.of(
                  BinaryOperation.DIVIDE,
                  nodes.of(UnaryOperation.LOG, a),
                  nodes.of(UnaryOperation.LOG, b));
      case "cummean" ->
          nodes.of(
              BinaryOperation.DIVIDE,
              nodes.of(Operation.RunningFunction.SUM, a),
              nodes.of(Operation.RunningFunction.SUM, nodes.constant(1)));
      default -> lookUpFunction(function, x);
    };
  }

  private ExpressionNode lookUpFunction(String function, List<ExpressionNode> x) {
    BinaryOperation binary = BINARY.get(function);
    if (binary != null) {
      return x.stream().reduce((a, b) -> nodes.of(binary, a, b)).orElseThrow();
    }
    Operation unary = UNARY.get(function);
    return nodes.of(unary != null ? unary : requireNonNull(RUNNING.get(function)), x.get(0));
  }

  private Quantity first(Quantity x, Expression whole) {
    return x.with(nodes.of(new Operation.First(), x.node()), whole);
  }

  private Quantity lag(Quantity x, Expression rows, Expression padding, Expression whole) {
    double n = isGiven(rows) ? constant(rows) : 1;
    if (!(n >= 0 && n <= MAX_LAG && n % 1 == 0)) {
      throw whole.fault(
          "'" + whole + "' cannot look back " + Numbers.format(n) + " rows.",
          "Give a whole number from 0 to " + MAX_LAG + ".");
    }
    ExpressionNode before;
    if (isGiven(padding)) {
      before = new CategoricalCompiler(this, nodes, whole).codedAs(x, compile(padding));
    } else if (x.isCategorical()) {
      double[] seen = panel.values(x);
      before = nodes.constant(Arrays.stream(seen).filter(v -> !Double.isNaN(v)).min().orElse(0));
    } else {
      before = nodes.constant(0);
    }
    return x.with(
        n == 0 ? x.node() : nodes.of(new Operation.Lag((int) n), x.node(), before), whole);
  }

  static boolean isGiven(Expression argument) {
    return !(argument.syntax() instanceof SyntaxTree.Absent);
  }

  private ExpressionNode number(Expression expression) {
    return compile(expression).requireNumbers().node();
  }

  double constant(Expression expression) {
    return compile(expression)
        .requireNumbers()
        .constant()
        .orElseThrow(
            () ->
                expression.fault(
                    "'" + expression + "' must be a fixed number.", "It cannot read a column."));
  }

  /** The elements of c(...), of a range a:b, or of a single value. */
  List<Expression> elements(Expression list) {
    if (!(list.syntax() instanceof SyntaxTree.Call call)) {
      return List.of(list);
    }
    if (call.is("c") || call.is("(")) {
      List<Expression> all = new ArrayList<>();
      for (SyntaxTree item : call.arguments()) {
        all.addAll(elements(list.part(item)));
        if (all.size() > MAX_LIST) {
          throw list.fault(
              "The list has more than " + MAX_LIST + " values.",
              "Use < and > instead, or join a table.");
        }
      }
      return all;
    }
    if (!call.is(":")) {
      return List.of(list);
    }
    double from = constant(list.part(call.argument(0)));
    double to = constant(list.part(call.argument(1)));
    if (!(to >= from && to - from <= MAX_LAG)) {
      throw list.fault(
          "The range '" + list + "' must rise, by " + MAX_LAG + " at most.",
          "Use < and > instead.");
    }
    return IntStream.rangeClosed(0, (int) (to - from))
        .mapToObj(k -> list.part(new SyntaxTree.Numeral(Numbers.format(from + k), from + k)))
        .toList();
  }

  /** A list of numbers that must rise strictly. */
  List<Double> ascending(Expression list, int least) {
    List<Double> values = elements(list).stream().map(this::constant).toList();
    boolean rises =
        IntStream.range(1, values.size()).allMatch(i -> values.get(i) > values.get(i - 1));
    if (!rises || values.size() < least) {
      throw list.fault(
          "'" + list + "' must hold at least " + least + " numbers, each above the one before.",
          "Write them in order, as in c(1, 6, 24).");
    }
    return values;
  }
}
