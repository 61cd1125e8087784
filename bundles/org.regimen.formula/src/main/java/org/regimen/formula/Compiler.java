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
 * Compiles expressions against a panel's columns into a graph of {@link Node}s. This class maps the
 * names of functions to operations; {@link Signature} declares their arguments.
 */
final class Compiler {
  private static final int MAX_LAG = 10_000;
  private static final int MAX_LIST = 50_000;
  private static final int MAX_DEPTH = 2 * Parser.MAX_DEPTH;
  private static final Map<String, Unary> UNARY =
      Map.of(
          "!",
          Unary.NOT,
          "log10",
          Unary.LOG10,
          "exp",
          Unary.EXP,
          "sqrt",
          Unary.SQRT,
          "abs",
          Unary.ABS,
          "floor",
          Unary.FLOOR);
  private static final Map<String, Binary> BINARY =
      Map.of(
          "*",
          Binary.MULTIPLY,
          "/",
          Binary.DIVIDE,
          "^",
          Binary.POWER,
          "%%",
          Binary.MODULO,
          "<",
          Binary.LESS,
          "<=",
          Binary.AT_MOST,
          "&",
          Binary.AND,
          "|",
          Binary.OR,
          "pmin",
          Binary.MIN,
          "pmax",
          Binary.MAX);
  private static final Map<String, Operation.Running> RUNNING =
      Map.of(
          "cumsum",
          Operation.Running.SUM,
          "cummax",
          Operation.Running.MAX,
          "cummin",
          Operation.Running.MIN,
          "since",
          Operation.Running.SINCE);

  private final Panel panel;
  private final Nodes nodes;
  private final Map<String, Quantity> named = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private int nesting;

  Compiler(Panel panel) {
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
    Syntax syntax = expression.syntax();
    if (syntax instanceof Syntax.Numeral number) {
      return new Quantity(nodes.constant(number.value()), expression);
    }
    if (syntax instanceof Syntax.Text text) {
      return new Quantity(
          nodes.constant(0), expression, List.of(text.value()), true, Optional::empty);
    }
    if (syntax instanceof Syntax.Name name) {
      Quantity known = named.get(name.name());
      Quantity quantity = known == null ? column(name.name(), expression) : known;
      named.put(name.name(), quantity);
      return quantity.with(quantity.node(), expression);
    }
    return call((Syntax.Call) syntax, expression);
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
    Supplier<Optional<Quantity.Stray>> stray =
        () ->
            panel
                .doubt(column)
                .map(doubt -> new Quantity.Stray(fault(doubt, name), doubt.isAboutDates()));
    Node node = nodes.of(new Operation.Input(name));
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

  private Quantity call(Syntax.Call call, Expression whole) {
    List<Expression> arguments = call.arguments().stream().map(whole::part).toList();
    Expression x = arguments.get(0);
    Categories categories = new Categories(this, nodes, whole);
    return switch (call.function()) {
      case "(", "I" -> compile(x);
      case "factor" -> compile(x).asCategorical(whole);
      case "as.numeric" -> categories.toNumbers(compile(x));
      case "==" -> categories.compare(Binary.EQUAL, compile(x), compile(arguments.get(1)));
      case "!=" -> categories.compare(Binary.UNEQUAL, compile(x), compile(arguments.get(1)));
      case "%in%" -> categories.contains(compile(x), arguments.get(1));
      case "ifelse" ->
          categories.choose(number(x), compile(arguments.get(1)), compile(arguments.get(2)));
      case "cut" -> categories.cut(number(x), arguments.get(1));
      case "is.na" -> new Quantity(nodes.of(Unary.IS_MISSING, compile(x).node()), whole);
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

  private Node arithmetic(String function, List<Expression> arguments) {
    // This method and column() avoid streams, whose extra stack frames could overflow the stack on
    // the deepest expression allowed.
    List<Node> x = new ArrayList<>();
    for (Expression argument : arguments) {
      if (isGiven(argument)) {
        x.add(number(argument));
      }
    }
    Node a = x.get(0);
    Node b = x.get(x.size() - 1);
    boolean unary = x.size() == 1;
    return switch (function) {
      case "+" -> unary ? a : nodes.of(Binary.ADD, a, b);
      case "-" -> unary ? nodes.of(Unary.NEGATE, a) : nodes.of(Binary.SUBTRACT, a, b);
      case ">" -> nodes.of(Binary.LESS, b, a);
      case ">=" -> nodes.of(Binary.AT_MOST, b, a);
      case "log" ->
          unary
              ? nodes.of(Unary.LOG, a)
              : nodes.of(Binary.DIVIDE, nodes.of(Unary.LOG, a), nodes.of(Unary.LOG, b));
      case "cummean" ->
          nodes.of(
              Binary.DIVIDE,
              nodes.of(Operation.Running.SUM, a),
              nodes.of(Operation.Running.SUM, nodes.constant(1)));
      default -> tabled(function, x);
    };
  }

  private Node tabled(String function, List<Node> x) {
    Binary binary = BINARY.get(function);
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
    Node before;
    if (isGiven(padding)) {
      before = new Categories(this, nodes, whole).codedAs(x, compile(padding));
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
    return !(argument.syntax() instanceof Syntax.Absent);
  }

  private Node number(Expression expression) {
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
    if (!(list.syntax() instanceof Syntax.Call call)) {
      return List.of(list);
    }
    if (call.is("c") || call.is("(")) {
      List<Expression> all = new ArrayList<>();
      for (Syntax item : call.arguments()) {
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
        .mapToObj(k -> list.part(new Syntax.Numeral(Numbers.format(from + k), from + k)))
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
