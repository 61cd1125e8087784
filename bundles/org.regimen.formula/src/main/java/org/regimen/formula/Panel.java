package org.regimen.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.data.Column;
import org.regimen.data.Doubt;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.data.Table;

/**
 * Longitudinal data: a table whose rows are grouped by subject and ordered in time, with the
 * definitions of its derived columns. Expressions are compiled against a panel, and their values
 * are computed on request and cached. It may be used by many threads.
 */
public final class Panel {
  private static final int PLACES_SHOWN = 3;

  private final Table table;
  private final List<String> ids;
  private final int[] firstRows;
  private final int[] subjectOfRow;
  private final double[] time;
  private final Map<String, Expression> derived;
  private final Set<String> categorical;
  private final Set<String> codes;
  private final @Nullable Locator locator;
  private final NodeFactory nodes = new NodeFactory();
  private final Map<ExpressionNode, double[]> computed = new ConcurrentHashMap<>();
  private final Map<String, Optional<Doubt>> doubts = new ConcurrentHashMap<>();

  /**
   * Traces a value to its cell in the user's files, for a panel whose rows were reshaped or joined
   * and so do not correspond to the lines of one file.
   */
  public interface Locator {
    /**
     * The file, line, subject and column of a row's value; empty if the value comes from the row's
     * own line and column.
     */
    Optional<String> place(String column, String subject, double time, double value);

    /**
     * For a column that is deliberately left missing in the rows before its value is known, a
     * message that says why and what to use in its place. It is empty for other columns.
     */
    default Optional<String> withheld(String column) {
      return Optional.empty();
    }
  }

  private Panel(
      Table table,
      List<String> ids,
      int[] firstRows,
      double[] time,
      Map<String, Expression> derived,
      Set<String> categorical,
      Set<String> codes,
      @Nullable Locator locator) {
    this.codes = codes;
    this.locator = locator;
    this.table = table;
    this.ids = ids;
    this.firstRows = firstRows;
    this.time = time;
    subjectOfRow = new int[table.rowCount()];
    for (int subject = 0; subject < ids.size(); subject++) {
      Arrays.fill(subjectOfRow, firstRows[subject], firstRows[subject + 1], subject);
    }
    this.derived = derived;
    this.categorical = categorical;
  }

  /**
   * Groups a table's rows. The arrays are kept, and must not change after.
   *
   * @param ids the subjects; an empty id is left out of messages
   * @param firstRows each subject's first row, and then the number of rows
   * @param time the start of each row's interval
   */
  public static Panel of(
      Table table,
      List<String> ids,
      int[] firstRows,
      double[] time,
      Map<String, Expression> derived) {
    return new Panel(
        table,
        List.copyOf(ids),
        firstRows,
        time,
        new LinkedHashMap<>(derived),
        Set.of(),
        Set.of(),
        null);
  }

  /**
   * A panel of other rows, with this panel's derived columns and settings. The arguments are as in
   * {@link #of}.
   */
  public Panel withRows(Table rows, List<String> subjects, int[] subjectRows, double[] starts) {
    return new Panel(
        rows, List.copyOf(subjects), subjectRows, starts, derived, categorical, codes, locator);
  }

  /** This panel with a column added, or put in place of a column or derived column of its name. */
  public Panel with(Column column) {
    Map<String, Expression> rest = new LinkedHashMap<>(derived);
    rest.remove(column.name());
    return new Panel(table.with(column), ids, firstRows, time, rest, categorical, codes, locator);
  }

  /** This panel with columns that count as categorical in formulas and lags. */
  public Panel withCategorical(Set<String> names) {
    return new Panel(table, ids, firstRows, time, derived, Set.copyOf(names), codes, locator);
  }

  /**
   * This panel with columns whose numbers may be codes of categories, for {@link
   * ModelTerms#codesAsSlopes}.
   *
   * @since 0.2
   */
  public Panel withCodes(Set<String> names) {
    return new Panel(table, ids, firstRows, time, derived, categorical, Set.copyOf(names), locator);
  }

  /**
   * This panel with a locator, for rows that are not the lines of one file. Messages then list rows
   * by subject and time rather than by line.
   */
  public Panel withLocator(Locator other) {
    return new Panel(table, ids, firstRows, time, derived, categorical, codes, other);
  }

  /** The columns that are not derived. */
  public Table table() {
    return table;
  }

  /** The names of all columns, derived ones last. */
  public List<String> names() {
    return Stream.concat(table.columns().stream().map(Column::name), derived.keySet().stream())
        .toList();
  }

  /** The number of subjects. */
  public int subjects() {
    return ids.size();
  }

  /** A subject's id. */
  public String id(int subject) {
    return ids.get(subject);
  }

  /**
   * A subject's first row. {@code firstRow(subjects())} is the number of rows, so that a subject's
   * rows always end before {@code firstRow(subject + 1)}.
   */
  public int firstRow(int subject) {
    return firstRows[subject];
  }

  /** The subject of a row. */
  public int subjectOf(int row) {
    return subjectOfRow[row];
  }

  /** A row in the user's terms: file, line and subject. */
  public String place(int row) {
    String id = ids.get(subjectOf(row));
    return table.source() + ", line " + table.line(row) + (id.isEmpty() ? "" : ", subject " + id);
  }

  /** A cell in the user's terms: file, line, subject and column. */
  public String place(int row, String column) {
    return Optional.ofNullable(locator)
        .flatMap(
            known ->
                table
                    .column(column)
                    .flatMap(
                        cells ->
                            known.place(
                                column, id(subjectOf(row)), time[row], cells.values()[row])))
        .orElseGet(() -> place(row) + ", column " + column);
  }

  /**
   * Describes some rows for a message: their number and the first few places, such as "2 rows
   * (lines 5, 9)".
   */
  public String count(int[] rows) {
    String counted = rows.length == 1 ? "1 row" : rows.length + " rows";
    if (locator != null) {
      return Arrays.stream(rows)
          .limit(PLACES_SHOWN)
          .mapToObj(
              row -> "subject " + id(subjectOf(row)) + " at time " + Numbers.round(time[row], 9))
          .collect(
              Collectors.joining(
                  ", ", counted + " (", rows.length > PLACES_SHOWN ? ", ...)" : ")"));
    }
    int[] lines = Arrays.stream(rows).map(table::line).distinct().limit(PLACES_SHOWN + 1).toArray();
    String shown =
        Arrays.stream(lines)
            .limit(PLACES_SHOWN)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(", "));
    return counted
        + (lines.length == 1 ? " (line " : " (lines ")
        + shown
        + (lines.length > PLACES_SHOWN ? ", ...)" : ")");
  }

  /** Compiles an expression, or throws an {@link InputException}. */
  public Quantity compile(Expression expression) {
    return new ExpressionCompiler(this).compile(expression);
  }

  /** Compiles a value that a column is to take, so that text has the column's codes. */
  public Quantity compileAs(Quantity column, Expression value) {
    Optional<String> level =
        value
            .asName()
            .filter(n -> !names().contains(n) && !column.levels().isEmpty())
            .or(
                () ->
                    Optional.of(value.toString())
                        .filter(column.levels()::contains)
                        .filter(text -> !readsColumns(value)));
    ExpressionCompiler compiler = new ExpressionCompiler(this);
    Quantity compiled =
        compiler.compile(level.map(n -> Expression.text(n, value.origin())).orElse(value));
    return column.with(
        new CategoricalCompiler(compiler, nodes, value).codedAs(column, compiled), value);
  }

  /**
   * Whether an expression reads columns, all of which exist. This tells a real subtraction from a
   * level such as high-dose, which also parses as one.
   */
  private boolean readsColumns(Expression value) {
    return !value.names().isEmpty() && value.unknownNames(names()).isEmpty();
  }

  /** A quantity in every row, NaN where missing. The array is shared and must not be changed. */
  public double[] values(Quantity quantity) {
    return values(List.of(quantity))[0];
  }

  /** Several quantities, in one pass over the rows. */
  public double[][] values(List<Quantity> quantities) {
    List<Quantity> wanted = new ArrayList<>();
    for (Quantity quantity : quantities) {
      if (quantity.node().operation() instanceof Operation.Input input) {
        computed.putIfAbsent(quantity.node(), input(input.name()).orElseThrow().values());
      } else if (!computed.containsKey(quantity.node())) {
        wanted.add(quantity);
      }
    }
    if (!wanted.isEmpty()) {
      double[][] values = ObservedHistoryEvaluator.run(this, wanted, Map.of());
      IntStream.range(0, values.length)
          .forEach(j -> computed.putIfAbsent(wanted.get(j).node(), values[j]));
    }
    return quantities.stream()
        .map(quantity -> computed.get(quantity.node()))
        .toArray(double[][]::new);
  }

  /**
   * The values that quantities would have in each row if a column were set to a given value in that
   * row alone, with its earlier rows as observed.
   */
  public double[][] valuesIf(List<Quantity> quantities, String column, double value) {
    return ObservedHistoryEvaluator.run(this, quantities, Map.of(column, value));
  }

  /**
   * A quantity's values, or an {@link InputException} if it is missing or infinite in these rows.
   */
  public double[] requireFinite(Quantity quantity, int[] rows) {
    quantity.requireNoStrayText();
    double[] values = values(quantity);
    if (allFinite(values, rows)) {
      return values;
    }
    throw NonFiniteDiagnosis.fault(
        this, quantity, Rows.among(rows, row -> !Double.isFinite(values[row])));
  }

  private static boolean allFinite(double[] values, int[] rows) {
    for (int row : rows) {
      if (!Double.isFinite(values[row])) {
        return false;
      }
    }
    return true;
  }

  /** Whether a quantity changes within some subject, a missing value counting as a value. */
  public boolean varies(Quantity quantity) {
    double[] values = values(quantity);
    for (int subject = 0; subject < ids.size(); subject++) {
      double first = values[firstRows[subject]];
      for (int row = firstRows[subject] + 1; row < firstRows[subject + 1]; row++) {
        if (values[row] != first && !(Double.isNaN(first) && Double.isNaN(values[row]))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a column changes within some subject. */
  public boolean varies(String column) {
    return varies(compile(Expression.column(column, table.source())));
  }

  /** A column that is not derived, or the time. */
  public Optional<Column> input(String name) {
    return name.equals(Expression.TIME)
        ? Optional.of(Column.ofNumbers(name, time))
        : table.column(name);
  }

  Optional<String> withheld(String column) {
    return Optional.ofNullable(locator).flatMap(known -> known.withheld(column));
  }

  Optional<Doubt> doubt(Column column) {
    return doubts.computeIfAbsent(column.name(), name -> Doubt.of(column));
  }

  Optional<Expression> definition(String name) {
    return Optional.ofNullable(derived.get(name));
  }

  boolean isCategorical(String name) {
    return categorical.contains(name);
  }

  boolean isCode(String name) {
    return codes.contains(name);
  }

  NodeFactory nodes() {
    return nodes;
  }
}
