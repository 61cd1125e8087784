package org.regimen.formula;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;

/** A compiled expression: a value in each row of a history. Derived columns are expanded in it. */
public final class Quantity {
  private final ExpressionNode node;
  private final Expression source;
  private final List<String> levels;
  private final boolean categorical;

  /**
   * Finds the error to raise if this is a column of numbers or dates that was read as text, and
   * would otherwise be mistaken for categories.
   */
  private final Supplier<Optional<StrayTextError>> stray;

  record StrayTextError(InputException fault, boolean aboutDates) {}

  Quantity(ExpressionNode node, Expression source) {
    this(node, source, List.of(), false, Optional::empty);
  }

  Quantity(
      ExpressionNode node,
      Expression source,
      List<String> levels,
      boolean categorical,
      Supplier<Optional<StrayTextError>> stray) {
    this.node = node;
    this.source = source;
    this.levels = levels;
    this.categorical = categorical;
    this.stray = stray;
  }

  /** The expression that it came from. */
  public Expression source() {
    return source;
  }

  /** The texts that the values 0, 1, ... stand for; none if the values are numbers. */
  public List<String> levels() {
    return levels;
  }

  /** A value as text for the user: its level, or else the formatted number. */
  public String label(double value) {
    return levels.isEmpty() || Double.isNaN(value)
        ? Numbers.format(value)
        : levels.get((int) value);
  }

  /** The value, if it reads no column. */
  public OptionalDouble constant() {
    return NodeFactory.valueOf(node);
  }

  /** Every column that it reads, with {@link Expression#TIME} if it reads that. */
  public Set<String> columns() {
    return inputs(ExpressionNode::arguments);
  }

  /** The columns that it reads other than through {@code first()}. */
  public Set<String> columnsAfterEntry() {
    return inputs(n -> n.operation() instanceof Operation.First ? List.of() : n.arguments());
  }

  /** The columns that it reads in the current row, which is a subject's first or a later one. */
  public Set<String> currentColumns(boolean firstRow) {
    return inputs(n -> n.currentArguments(firstRow));
  }

  /** Whether it reads earlier rows, through a function such as lag(), first() or cumsum(). */
  public boolean readsHistory() {
    return ExpressionNode.topologicalOrder(List.of(node), ExpressionNode::arguments).stream()
        .map(ExpressionNode::operation)
        .anyMatch(o -> !(o instanceof Operation.Pointwise || o instanceof Operation.Input));
  }

  /** This quantity, or an {@link InputException} if it is text. */
  public Quantity requireNumbers() {
    requireNoStrayText();
    if (!levels.isEmpty()) {
      throw source.fault(
          "'" + source + "' is text, but numbers are needed here.",
          spellsNumbers()
              ? "If its codes, such as \"%s\", are quantities, write as.numeric(%s), in data.derive if need be."
                  .formatted(levels.get(0), source)
              : "Make a number of it by comparing, as in x == \"" + levels.get(0) + "\".");
    }
    return this;
  }

  private Set<String> inputs(Function<ExpressionNode, List<ExpressionNode>> edges) {
    Set<String> names = new LinkedHashSet<>();
    for (ExpressionNode reached : ExpressionNode.topologicalOrder(List.of(node), edges)) {
      if (reached.operation() instanceof Operation.Input input) {
        names.add(input.name());
      }
    }
    return names;
  }

  /** Whether each level is a number, or N/A, which among numbers is missing. */
  boolean spellsNumbers() {
    return levels.stream()
        .allMatch(level -> level.equalsIgnoreCase("N/A") || !Double.isNaN(Numbers.parse(level)));
  }

  void requireNoStrayText() {
    raise(stray.get());
  }

  /**
   * Throws if this is a column of numbers that was read as text. A column of dates passes, because
   * ifelse() may choose between dates as text.
   */
  void requireNoStrayNumbers() {
    raise(stray.get().filter(found -> !found.aboutDates()));
  }

  private static void raise(Optional<StrayTextError> found) {
    if (found.isPresent()) {
      throw found.get().fault();
    }
  }

  ExpressionNode node() {
    return node;
  }

  boolean isCategorical() {
    return categorical;
  }

  /** A quantity with this one's levels and type, but another node and source. */
  Quantity with(ExpressionNode other, Expression from) {
    return new Quantity(other, from, levels, categorical, stray);
  }

  Quantity asCategorical(Expression from) {
    return new Quantity(node, from, levels, true, Optional::empty);
  }
}
