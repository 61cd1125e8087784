package org.regimen.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;

/** One variable of a formula, with its levels or knots fixed on the rows fitted. */
final class FormulaVariable {
  private static final int MAX_LEVELS = 1000;

  private final Expression written;
  private final Quantity quantity;
  private final NodeFactory nodes;
  private final double[] levels;
  private final boolean codeAsSlope;
  private final @Nullable SplineBasis spline;

  record NamedColumn(String name, ExpressionNode node) {}

  FormulaVariable(Expression written, Panel panel, int[] rows) {
    this.written = written;
    nodes = panel.nodes();
    quantity = compile(written, panel);
    double[] values = panel.requireFinite(quantity, rows);
    if (!quantity.isCategorical()) {
      ExtremeOutlierCheck.refuse(quantity, values, rows, panel);
    }
    if (isSpline(written)) {
      quantity.requireNumbers();
      spline =
          SplineBasis.of(
              written, new ExpressionCompiler(panel), () -> unpadded(panel, values, rows));
      levels = new double[0];
    } else {
      spline = null;
      levels = quantity.isCategorical() ? levels(values, rows) : new double[0];
    }
    codeAsSlope =
        !quantity.isCategorical()
            && bareColumn(written).filter(panel::isCode).isPresent()
            && Distinct.of(Rows.select(values, rows)).length > 2;
  }

  /** The column, if the variable is a plain column or only lag() or first() of one. */
  private static Optional<String> bareColumn(Expression written) {
    return written.syntax().is("lag") || written.syntax().is("first")
        ? bareColumn(written.part(((SyntaxTree.Call) written.syntax()).argument(0)))
        : written.asName();
  }

  boolean isCodeAsSlope() {
    return codeAsSlope;
  }

  /** The value that a variable is made from: for a spline or strata(), its argument. */
  static Quantity compile(Expression written, Panel panel) {
    boolean wrapped = isSpline(written) || written.syntax().is("strata");
    return panel.compile(
        wrapped ? written.part(((SyntaxTree.Call) written.syntax()).argument(0)) : written);
  }

  private static boolean isSpline(Expression written) {
    return written.syntax().is("rcs") || written.syntax().is("rqs");
  }

  private double[] unpadded(Panel panel, double[] values, int[] rows) {
    int padding = quantity.node().padding();
    return Arrays.stream(rows)
        .filter(row -> padding == 0 || row - panel.firstRow(panel.subjectOf(row)) >= padding)
        .mapToDouble(row -> values[row])
        .toArray();
  }

  private double[] levels(double[] values, int[] rows) {
    double[] found = Distinct.of(Rows.select(values, rows));
    if (found.length > MAX_LEVELS) {
      throw written.fault(
          "'"
              + written
              + "' has "
              + found.length
              + " categories, and "
              + MAX_LEVELS
              + " is the most.",
          "Group them with cut(), or use a spline.");
    }
    return found;
  }

  boolean isCategorical() {
    return levels.length > 0;
  }

  Optional<SplineBasis> spline() {
    return Optional.ofNullable(spline);
  }

  Quantity quantity() {
    return quantity;
  }

  /**
   * The variable's columns in the design matrix. At a level that was not in the rows fitted, the
   * indicators are missing, so that it is never mistaken for the reference level.
   */
  List<NamedColumn> columns(boolean everyLevel) {
    List<NamedColumn> columns = new ArrayList<>();
    if (spline != null) {
      for (ExpressionNode node : spline.columns(quantity.node(), nodes)) {
        columns.add(new NamedColumn(written + "[" + (columns.size() + 1) + "]", node));
      }
    } else if (!isCategorical()) {
      columns.add(new NamedColumn(written.toString(), quantity.node()));
    }
    // A lone level keeps its column, so that the term is reported as dropped.
    for (int j = everyLevel || levels.length == 1 ? 0 : 1; j < levels.length; j++) {
      double[] indicator = new double[levels.length];
      indicator[j] = 1;
      ExpressionNode node =
          nodes.of(new Operation.Lookup(levels, indicator, Double.NaN), quantity.node());
      columns.add(new NamedColumn(written + "[" + quantity.label(levels[j]) + "]", node));
    }
    return columns;
  }
}
