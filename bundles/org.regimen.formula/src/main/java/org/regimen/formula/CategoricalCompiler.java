package org.regimen.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.data.Column;
import org.regimen.data.Numbers;
import org.regimen.data.Spelling;

/**
 * Compiles the operations that take or return categories, such as ==, %in%, ifelse() and cut().
 * Each text column has its own codes, so operands are first recoded to common levels.
 */
final class CategoricalCompiler {
  private final ExpressionCompiler compiler;
  private final NodeFactory nodes;
  private final Expression whole;

  CategoricalCompiler(ExpressionCompiler compiler, NodeFactory nodes, Expression whole) {
    this.compiler = compiler;
    this.nodes = nodes;
    this.whole = whole;
  }

  Quantity compare(BinaryOperation test, Quantity a, Quantity b) {
    requireSameType(a, b);
    requireLevel(a, b);
    requireLevel(b, a);
    List<String> levels = union(a, b);
    return new Quantity(nodes.of(test, recode(a, levels), recode(b, levels)), whole);
  }

  /** Compiles %in%. As in R, a missing value gives FALSE unless the list holds NA. */
  Quantity contains(Quantity x, Expression list) {
    double[] keys =
        compiler.elements(list).stream()
            .mapToDouble(element -> fixedCode(x, element) + 0.0)
            .distinct()
            .sorted()
            .toArray();
    double[] ones = new double[keys.length];
    Arrays.fill(ones, 1);
    return new Quantity(nodes.of(new Operation.Lookup(keys, ones, 0), x.node()), whole);
  }

  private double fixedCode(Quantity x, Expression element) {
    return NodeFactory.valueOf(codedAs(x, compiler.compile(element)))
        .orElseThrow(
            () ->
                whole.fault(
                    "After %in%, '" + element + "' must be a fixed value.",
                    "Use == and | instead."));
  }

  Quantity choose(ExpressionNode test, Quantity yes, Quantity no) {
    requireSameType(yes, no);
    yes.requireNoStrayNumbers();
    no.requireNoStrayNumbers();
    List<String> levels = union(yes, no);
    ExpressionNode node =
        nodes.of(new Operation.IfElse(), test, recode(yes, levels), recode(no, levels));
    boolean categorical = !levels.isEmpty() || (yes.isCategorical() && no.isCategorical());
    return new Quantity(node, whole, levels, categorical, Optional::empty);
  }

  /**
   * Compiles as.numeric(), which gives the numbers that the texts spell and refuses other text. R
   * would give a factor's level numbers, and NA for other text.
   */
  Quantity toNumbers(Quantity x) {
    x.requireNoStrayText();
    if (x.levels().isEmpty()) {
      return new Quantity(x.node(), whole);
    }
    if (!x.spellsNumbers()) {
      throw whole.fault(
          "'" + x.source() + "' holds text that is not a number.",
          "Make a number of it by comparing, as in x == \"" + x.levels().get(0) + "\".");
    }
    double[] codes = IntStream.range(0, x.levels().size()).asDoubleStream().toArray();
    double[] numbers = x.levels().stream().mapToDouble(Numbers::parse).toArray();
    return new Quantity(
        nodes.of(new Operation.Lookup(codes, numbers, Double.NaN), x.node()), whole);
  }

  Quantity cut(ExpressionNode x, Expression list) {
    List<Double> breaks = compiler.ascending(list, 2);
    List<String> labels =
        IntStream.range(1, breaks.size())
            .mapToObj(
                j ->
                    "("
                        + Numbers.format(breaks.get(j - 1))
                        + ","
                        + Numbers.format(breaks.get(j))
                        + "]")
            .toList();
    return new Quantity(
        nodes.of(new Operation.Cut(breaks), x), whole, labels, true, Optional::empty);
  }

  /**
   * Recodes a value to the level codes of another quantity, {@code model}. Every level of the value
   * must be a level of that quantity.
   */
  ExpressionNode codedAs(Quantity model, Quantity value) {
    requireSameType(model, value);
    value.levels().forEach(level -> requireLevel(model, level));
    return recode(value, model.levels());
  }

  private void requireSameType(Quantity a, Quantity b) {
    if (a.levels().isEmpty() == b.levels().isEmpty() || isMissing(a) || isMissing(b)) {
      return;
    }
    a.requireNoStrayText();
    b.requireNoStrayText();
    Quantity text = a.levels().isEmpty() ? b : a;
    Quantity number = a.levels().isEmpty() ? a : b;
    throw whole.fault(
        "'" + text.source() + "' is text, but '" + number.source() + "' is a number.",
        labelled(text, number).orElseGet(() -> remedy(text, number)));
  }

  private Optional<String> labelled(Quantity text, Quantity number) {
    return compiler.valueLabels(number).entrySet().stream()
        .filter(
            label ->
                text.constant().isPresent()
                    && label.getValue().equalsIgnoreCase(text.levels().get(0)))
        .findFirst()
        .map(
            label ->
                "\"%s\" is the label of the code %2$s, and the column holds the codes. Write %2$s in its place."
                    .formatted(label.getValue(), Numbers.format(label.getKey())));
  }

  private static String remedy(Quantity text, Quantity number) {
    if (text.constant().isPresent() || !text.spellsNumbers()) {
      return "Quote texts and leave numbers bare. Columns of Yes and No, or TRUE and FALSE, are 1 and 0.";
    }
    String written = number.source().toString();
    return "Its codes are kept as they are written, with leading zeros and decimals, so quote the code, as in \"%s\". If they are quantities, write as.numeric(%s)."
        .formatted(text.levels().contains(written) ? written : text.levels().get(0), text.source());
  }

  private static boolean isMissing(Quantity quantity) {
    return Double.isNaN(quantity.constant().orElse(0));
  }

  /** Refuses a literal text that the column never holds, since it is probably misspelt. */
  private void requireLevel(Quantity column, Quantity literal) {
    if (literal.constant().isPresent() && column.constant().isEmpty()) {
      literal.levels().forEach(level -> requireLevel(column, level));
    }
  }

  private void requireLevel(Quantity column, String level) {
    if (!column.levels().contains(level)) {
      throw whole.fault(
          "'" + column.source() + "' is never \"" + level + "\".",
          Spelling.suggest(level, column.levels()));
    }
  }

  private static List<String> union(Quantity a, Quantity b) {
    if (Set.copyOf(a.levels()).containsAll(b.levels())) {
      return a.levels();
    }
    if (Set.copyOf(b.levels()).containsAll(a.levels())) {
      return b.levels();
    }
    return Stream.concat(a.levels().stream(), b.levels().stream())
        .distinct()
        .sorted(Column.LEVEL_ORDER)
        .toList();
  }

  private ExpressionNode recode(Quantity quantity, List<String> levels) {
    if (quantity.levels().isEmpty() || quantity.levels().equals(levels)) {
      return quantity.node();
    }
    double[] codes = IntStream.range(0, quantity.levels().size()).asDoubleStream().toArray();
    double[] recoded = quantity.levels().stream().mapToDouble(levels::indexOf).toArray();
    return nodes.of(new Operation.Lookup(codes, recoded, Double.NaN), quantity.node());
  }
}
