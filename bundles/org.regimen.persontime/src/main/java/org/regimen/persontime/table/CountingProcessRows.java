package org.regimen.persontime.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Distinct;
import org.regimen.study.keys.DataKeys;

/** Rows in counting-process form: grouped by subject, each with its (start, stop] interval. */
public record CountingProcessRows(Panel panel, double[] start, double[] stop) {

  /** Ids in an order that puts 9 before 10, and does not depend on the file's. */
  private static final Comparator<String> ID_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  /** Sorts a table's rows by subject and time. */
  public static CountingProcessRows of(
      UncheckedCohort unchecked, SourceCells origins, Findings findings) {
    Options data = unchecked.data();
    int n = unchecked.table().rowCount();
    Panel unsorted = unchecked.unsorted();
    Optional<Column> id = findings.attempt(() -> roleColumn(unsorted, data, DataKeys.ID));
    Panel numbered = id.map(column -> unsorted.with(numbersIfPossible(column))).orElse(unsorted);
    List<Optional<Column>> attempts =
        Stream.of(DataKeys.TIME, DataKeys.START, DataKeys.STOP)
            .filter(data::isGiven)
            .map(key -> findings.attempt(() -> roleColumn(numbered, data, key)))
            .toList();
    List<Column> times = attempts.stream().map(findings::require).toList();
    double[] first = times.get(0).values();
    double[] start =
        times.size() == 1 && data.isGiven(DataKeys.STOP)
            ? new double[n]
            : Arrays.stream(first).map(t -> t + 0.0).toArray();
    double[] stop =
        data.isGiven(DataKeys.TIME)
            ? Arrays.stream(first).map(t -> t + 1).toArray()
            : times.get(times.size() - 1).values().clone();
    TimeRounding.mergeNearTies(start, stop);
    Panel panel = numbered;
    for (Column column : times) {
      panel = panel.with(column);
    }
    return new CountingProcessRows(origins.attachTo(panel), start, stop)
        .sortBy(findings.require(id));
  }

  /**
   * Reads the id or a time column. The rows are sorted by it, so it may not depend on their order.
   */
  static Column roleColumn(Panel panel, Options data, Option<String> key) {
    Expression name = Expression.column(data.get(key), data.origin(key));
    Quantity quantity = panel.compile(name);
    requireNoHistory(quantity);
    boolean isId = key.equals(DataKeys.ID);
    double[] values = panel.values(isId ? quantity : quantity.requireNumbers());
    int[] missing = Rows.where(values.length, row -> !Double.isFinite(values[row]));
    if (missing.length > 0) {
      throw new InputException(
          panel.place(missing[0]) + ", column " + name,
          "The " + key.key() + " is missing in " + panel.count(missing) + ".",
          isId
              ? "Fill it in, or remove those rows."
              : "Fill it in, or name the column in data.drop_missing to leave those subjects out.");
    }
    Column column = Column.ofCodes(data.get(key), values, quantity.levels());
    return isId && !column.isText()
        ? Column.ofText(
            column.name(), IntStream.range(0, values.length).mapToObj(column::text).toList())
        : isId ? withoutUnusedLevels(column) : column;
  }

  private static Column withoutUnusedLevels(Column id) {
    BitSet used = new BitSet();
    Arrays.stream(id.values()).forEach(code -> used.set((int) code));
    if (used.cardinality() == id.levels().size()) {
      return id;
    }
    int[] kept = used.stream().toArray();
    return Column.ofCodes(
        id.name(),
        Arrays.stream(id.values()).map(code -> Arrays.binarySearch(kept, (int) code)).toArray(),
        used.stream().mapToObj(id.levels()::get).toList());
  }

  public static void requireNoHistory(Quantity quantity) {
    if (quantity.readsHistory() || quantity.columns().contains(Expression.TIME)) {
      throw quantity
          .source()
          .fault(
              "'"
                  + quantity.source()
                  + "' orders the rows, so it cannot use .time or a history function.",
              "Derive it from the row's own columns.");
    }
  }

  /** Ids are compared as text, but an expression such as id < 100 may read them as numbers. */
  private static Column numbersIfPossible(Column id) {
    double[] numbers = id.levels().stream().mapToDouble(Numbers::parse).toArray();
    boolean exact =
        Arrays.stream(numbers).allMatch(Double::isFinite)
            && Arrays.stream(numbers).distinct().count() == numbers.length;
    return exact
        ? Column.ofNumbers(
            id.name(), Arrays.stream(id.values()).map(code -> numbers[(int) code]).toArray())
        : id;
  }

  private CountingProcessRows sortBy(Column id) {
    List<String> ids = id.levels().stream().sorted(ID_ORDER).toList();
    int[] subjectOfCode =
        id.levels().stream()
            .mapToInt(level -> Collections.binarySearch(ids, level, ID_ORDER))
            .toArray();
    SortedRecords order =
        SortedRecords.of(
            Arrays.stream(id.values()).mapToInt(code -> subjectOfCode[(int) code]).toArray(),
            ids.size(),
            start);
    return regroup(
        order.rows(), ids, order.firsts(), order.times(), Rows.select(stop, order.rows()));
  }

  /** Selects rows, whose indexes must be in ascending order. */
  public CountingProcessRows select(int[] rows) {
    return select(rows, Rows.select(start, rows), Rows.select(stop, rows));
  }

  /**
   * Selects rows by ascending indexes, which may repeat, and gives them new intervals. A subject
   * with no selected row is dropped.
   */
  public CountingProcessRows select(int[] rows, double[] newStart, double[] newStop) {
    List<String> ids = new ArrayList<>();
    IntStream.Builder firstRows = IntStream.builder();
    int end = 0;
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] >= end) {
        int subject = panel.subjectOf(rows[i]);
        end = panel.firstRow(subject + 1);
        ids.add(panel.id(subject));
        firstRows.add(i);
      }
    }
    return regroup(rows, ids, firstRows.add(rows.length).build().toArray(), newStart, newStop);
  }

  private CountingProcessRows regroup(
      int[] rows, List<String> ids, int[] firstRows, double[] newStart, double[] newStop) {
    // Most files are in order already, and a copy of a large one may not fit beside it.
    Table table = panel.table();
    boolean same =
        rows.length == table.rowCount()
            && IntStream.range(0, rows.length).allMatch(i -> rows[i] == i);
    return new CountingProcessRows(
        panel.withRows(same ? table : table.select(rows), ids, firstRows, newStart),
        newStart,
        newStop);
  }

  public int[] rows(IntPredicate test) {
    return Rows.where(stop.length, test);
  }

  /** The rows that are their subject's last. */
  public BitSet lastRows() {
    BitSet last = new BitSet();
    IntStream.rangeClosed(1, panel.subjects())
        .forEach(subject -> last.set(panel.firstRow(subject) - 1));
    return last;
  }

  public boolean hasRowPerSubject() {
    return stop.length == panel.subjects();
  }

  /** Whether all rows cover the same time. */
  public boolean isOneInterval() {
    return rows(row -> start[row] != start[0] || stop[row] != stop[0]).length == 0;
  }

  public boolean isOnGrid() {
    return TimeGrid.isCommon(panel, start, stop, row -> true);
  }

  /** The ascending times at which some subject has a new row, and then the end of follow-up. */
  public double[] cutsAndEnd() {
    BitSet last = lastRows();
    double end = Range.of(stop).greatest();
    return Distinct.of(Rows.select(stop, rows(row -> !last.get(row) || stop[row] == end)));
  }
}
