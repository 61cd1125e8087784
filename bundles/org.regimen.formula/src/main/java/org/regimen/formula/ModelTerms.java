package org.regimen.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.regimen.data.InputException;

/**
 * The columns of a formula's design matrix, as R's model.matrix gives them. Knots and levels are
 * fixed on the rows that the model is fitted on.
 */
public final class ModelTerms {
  private static final int MAX_COLUMNS = 2000;
  private static final double SHARE_OF_HEAP = 0.7;

  private final Panel panel;
  private final Map<Expression, FormulaVariable> variables = new LinkedHashMap<>();
  private final List<Quantity> columns = new ArrayList<>();
  private final List<Quantity> strata = new ArrayList<>();

  /**
   * Whether the design already spans a constant column. In a formula without an intercept it does
   * not until the first categorical variable, which gets a column for every level.
   */
  private boolean spansConstant;

  /**
   * Makes the columns of a formula.
   *
   * @throws InputException for the first fault, with any others suppressed in it
   */
  public ModelTerms(Formula formula, Panel panel, int[] rows) {
    this.panel = panel;
    panel.values(formula.terms().stream().flatMap(term -> inputsOf(term, panel).stream()).toList());
    resolve(formula, rows);
    spansConstant = formula.hasIntercept();
    List<Term> earlier = new ArrayList<>();
    for (Term term : formula.terms()) {
      if (term.variables().stream().anyMatch(variable -> variable.syntax().is("strata"))) {
        addStratum(term);
      } else {
        addColumns(term, earlier);
        earlier.add(term);
      }
    }
    requireMemory(formula);
  }

  /**
   * Refuses a design matrix that would leave too little of the heap for the data and the fit. Each
   * column holds a value for every row of the panel.
   */
  private void requireMemory(Formula formula) {
    int rows = panel.table().rowCount();
    long mebibytes = ((long) rows * columns.size() * Double.BYTES) >> 20;
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    if (mebibytes > heap * SHARE_OF_HEAP) {
      throw new InputException(
          formula.origin(),
          "The model's %d columns in %d rows need %d MiB, which is too much of Regimen's %d MiB of memory."
              .formatted(columns.size(), rows, mebibytes, heap),
          "Use fewer levels or interactions, or give Regimen more memory.");
    }
  }

  /** The values that a term is made from, before any spline or indicator. */
  public static List<Quantity> inputsOf(Term term, Panel panel) {
    return term.variables().stream()
        .map(variable -> FormulaVariable.compile(variable, panel))
        .toList();
  }

  private void resolve(Formula formula, int[] rows) {
    List<InputException> faults = new ArrayList<>();
    for (Expression written :
        formula.terms().stream().flatMap(t -> t.variables().stream()).distinct().toList()) {
      try {
        variables.put(written, new FormulaVariable(written, panel, rows));
      } catch (InputException fault) {
        faults.add(fault);
      }
    }
    if (!faults.isEmpty()) {
      faults.stream().skip(1).forEach(faults.get(0)::addSuppressed);
      throw faults.get(0);
    }
  }

  private void addStratum(Term term) {
    Expression written = term.variables().get(0);
    if (term.variables().size() > 1) {
      throw written.fault(
          "'" + term + "' has strata() in an interaction.", "Use factor() there instead.");
    }
    strata.add(variable(written).quantity());
  }

  private void addColumns(Term term, List<Term> earlier) {
    List<FormulaVariable.NamedColumn> products = List.of();
    for (Expression written : term.variables()) {
      List<FormulaVariable.NamedColumn> own =
          variable(written).columns(needsEveryLevel(written, term, earlier));
      if (columns.size() + (long) own.size() * Math.max(1, products.size()) > MAX_COLUMNS) {
        throw written.fault(
            "The model has more than " + MAX_COLUMNS + " columns.",
            "Use fewer levels or interactions.");
      }
      products = products.isEmpty() ? own : multiply(products, own);
    }
    String origin = term.variables().get(0).origin();
    products.forEach(
        column ->
            columns.add(new Quantity(column.node(), Expression.column(column.name(), origin))));
  }

  /**
   * Whether a factor gets an indicator for every level in this term. As in R, its first level is
   * left out only if the rest of the term is empty or is part of an earlier term.
   */
  private boolean needsEveryLevel(Expression written, Term term, List<Term> earlier) {
    if (!variable(written).isCategorical()) {
      return false;
    }
    if (!spansConstant) {
      spansConstant = true;
      return true;
    }
    List<Expression> rest =
        term.variables().stream().filter(other -> !other.equals(written)).toList();
    return !rest.isEmpty()
        && earlier.stream().noneMatch(before -> before.variables().containsAll(rest));
  }

  private List<FormulaVariable.NamedColumn> multiply(
      List<FormulaVariable.NamedColumn> left, List<FormulaVariable.NamedColumn> right) {
    List<FormulaVariable.NamedColumn> products = new ArrayList<>();
    for (FormulaVariable.NamedColumn b : right) {
      for (FormulaVariable.NamedColumn a : left) {
        ExpressionNode product = panel.nodes().of(BinaryOperation.MULTIPLY, a.node(), b.node());
        products.add(new FormulaVariable.NamedColumn(a.name() + ":" + b.name(), product));
      }
    }
    return products;
  }

  private FormulaVariable variable(Expression written) {
    return requireNonNull(variables.get(written));
  }

  /**
   * The columns, without the intercept. The text of each one's {@link Quantity#source} is its name
   * in the results.
   */
  public List<Quantity> columns() {
    return List.copyOf(columns);
  }

  /** The arguments of strata(). */
  public List<Quantity> strata() {
    return List.copyOf(strata);
  }

  /** The knots of each spline, by its term. */
  public Map<String, List<Double>> knots() {
    Map<String, List<Double>> knots = new LinkedHashMap<>();
    variables.forEach(
        (written, v) -> v.spline().ifPresent(s -> knots.put(written.toString(), s.knots())));
    return knots;
  }

  /** The splines that have fewer knots than asked for, because percentiles were tied. */
  public List<Expression> splinesWithTiedKnots() {
    return variables.keySet().stream()
        .filter(written -> variable(written).spline().filter(SplineBasis::lostKnots).isPresent())
        .toList();
  }

  /**
   * The variables that enter the model as a single linear term, although their column is marked by
   * {@link Panel#withCodes} and has three or more distinct values in the rows fitted.
   *
   * @since 0.2
   */
  public List<Expression> codesAsSlopes() {
    return variables.keySet().stream()
        .filter(written -> variable(written).isCodeAsSlope())
        .toList();
  }
}
