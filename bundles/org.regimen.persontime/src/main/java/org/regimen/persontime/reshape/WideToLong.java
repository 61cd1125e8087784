package org.regimen.persontime.reshape;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.data.Spelling;
import org.regimen.data.Table;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.SourceCells;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.UncheckedCohort;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Reshapes numbered columns, such as cd4_0 and cd4_1, into a row for each number. */
public final class WideToLong {
  private static final String NUMBER = "(\\d++(?:\\.\\d++)?)";

  private final Options keys;
  private final Table wide;
  private final Map<String, NavigableMap<Double, Column>> series = new LinkedHashMap<>();
  private final Set<String> reshaped = new HashSet<>();
  private final double[] numbers;

  public WideToLong(Options keys, Table wide) {
    this.keys = keys;
    this.wide = wide;
    keys.get(PersonTimeKeys.WIDE_COLUMNS)
        .forEach((name, pattern) -> series.put(name, find(pattern)));
    if (series.isEmpty()) {
      throw fault("wide names no columns.", "Give each a name and a pattern, such as cd4: cd4_*.");
    }
    NavigableSet<Double> all = numbers();
    keys.get(PersonTimeKeys.WIDE_NUMBERED_BY_END).stream()
        .distinct()
        .forEach(name -> moveBack(name, all));
    numbers = numbers().stream().mapToDouble(number -> number).toArray();
  }

  private NavigableSet<Double> numbers() {
    NavigableSet<Double> all = new TreeSet<>();
    series.values().forEach(columns -> all.addAll(columns.keySet()));
    return all;
  }

  private NavigableMap<Double, Column> find(String pattern) {
    String[] parts = pattern.split("\\*", -1);
    if (parts.length != 2) {
      throw fault(
          "The pattern '" + pattern + "' needs one * in place of the number.",
          "Write it like cd4_*.");
    }
    Pattern names = Pattern.compile(Pattern.quote(parts[0]) + NUMBER + Pattern.quote(parts[1]));
    NavigableMap<Double, Column> found = new TreeMap<>();
    for (Column column : wide.columns()) {
      Matcher match = names.matcher(column.name());
      if (match.matches()
          && (!reshaped.add(column.name())
              || found.put(Numbers.parse(match.group(1)), column) != null)) {
        throw fault(
            "The column '"
                + column.name()
                + "' fits two patterns, or has the number of another column.",
            "Change the patterns, or rename the column.");
      }
    }
    if (found.isEmpty()) {
      throw fault(
          "No column of " + wide.source() + " fits '" + pattern + "'.",
          Spelling.suggest(parts[0] + 1 + parts[1], TableColumns.names(wide)));
    }
    return found;
  }

  /**
   * Gives each column of a series that is numbered by the end of its period the number of that
   * period's start. A column with the lowest number ends no period, and is not reshaped.
   */
  private void moveBack(String name, NavigableSet<Double> all) {
    NavigableMap<Double, Column> columns = series.get(name);
    if (columns == null) {
      throw new InputException(
          keys.origin(PersonTimeKeys.WIDE_NUMBERED_BY_END),
          "'" + name + "' is not among wide's columns.",
          Spelling.suggest(name, series.keySet()));
    }
    NavigableMap<Double, Column> moved = new TreeMap<>();
    columns.forEach(
        (number, column) -> {
          Double before = all.lower(number);
          if (before == null) {
            reshaped.remove(column.name());
          } else {
            moved.put(before, column);
          }
        });
    if (moved.isEmpty()) {
      throw fault(
          "'" + name + "' is numbered by the end of a period, but none comes before it.",
          "Remove it from numbered_by_end.");
    }
    series.put(name, moved);
  }

  private InputException fault(String what, String remedy) {
    return new InputException(keys.origin(PersonTimeKeys.WIDE_COLUMNS), what, remedy);
  }

  /** The names of the new columns. */
  public List<String> names() {
    return Stream.concat(Stream.of(keys.get(PersonTimeKeys.WIDE_INDEX)), series.keySet().stream())
        .toList();
  }

  /** The long table, with a row for every wide row and number, even if all its values are empty. */
  public Table toLong() {
    List<Column> fixed =
        wide.columns().stream().filter(column -> !reshaped.contains(column.name())).toList();
    Set<String> taken =
        fixed.stream().map(Column::name).collect(Collectors.toCollection(HashSet::new));
    for (String name : names()) {
      if (!taken.add(name)) {
        throw new InputException(
            keys.origin(),
            "wide would make a column '" + name + "', and there is one already.",
            "Choose another name for it.");
      }
    }
    TableColumns.requireCapacity(
        (double) wide.rowCount() * numbers.length,
        taken.size(),
        keys.origin(),
        "Reshape fewer columns.");
    int[] rows =
        IntStream.range(0, wide.rowCount() * numbers.length).map(i -> i / numbers.length).toArray();
    double[] index =
        IntStream.range(0, rows.length).mapToDouble(i -> numbers[i % numbers.length]).toArray();
    Table table =
        TableColumns.withColumns(wide, fixed)
            .select(rows)
            .with(Column.ofNumbers(keys.get(PersonTimeKeys.WIDE_INDEX), index));
    for (Map.Entry<String, NavigableMap<Double, Column>> entry : series.entrySet()) {
      table = table.with(stack(entry.getKey(), entry.getValue()));
    }
    return table;
  }

  private Column stack(String name, NavigableMap<Double, Column> columns) {
    int size = wide.rowCount() * numbers.length;
    boolean text = columns.values().stream().anyMatch(Column::isText);
    String[] texts = new String[text ? size : 0];
    Arrays.fill(texts, "");
    double[] values = Rows.filled(text ? 0 : size, Double.NaN);
    columns.forEach(
        (number, column) -> {
          int offset = Arrays.binarySearch(numbers, number);
          for (int row = 0; row < wide.rowCount(); row++) {
            if (text) {
              texts[row * numbers.length + offset] = column.text(row);
            } else {
              values[row * numbers.length + offset] = column.values()[row];
            }
          }
        });
    return text
        ? Column.ofText(name, List.of(texts))
        : columns.firstEntry().getValue().withValues(name, values);
  }

  /** Records the wide column from which each cell that {@link #toLong} made came. */
  public void recordSourceCells(SourceCells origins, UncheckedCohort unchecked) {
    Column ids = unchecked.ids();
    series.forEach(
        (name, columns) ->
            origins.add(
                unchecked.table(),
                ids,
                unchecked.table().column(name).orElseThrow(),
                row -> Double.NEGATIVE_INFINITY,
                row ->
                    Optional.ofNullable(columns.get(numbers[row % numbers.length]))
                        .map(Column::name)
                        .orElse(name)));
  }

  /**
   * Removes the padding from the rows that {@link #toLong} made: empty visits, or empty periods
   * after the end of follow-up.
   */
  public UncheckedCohort trim(UncheckedCohort unchecked, Findings findings) {
    boolean visits = unchecked.data().isGiven(PersonTimeKeys.VISIT_TIME);
    IntPredicate empty = empty(unchecked, Set.of());
    int[] rows =
        visits
            ? Rows.where(unchecked.table().rowCount(), empty.negate())
            : rowsInFollowUp(unchecked, empty);
    findings.note(
        keys.origin(),
        "%d wide rows are reshaped into %d. The other %d are %s."
            .formatted(
                wide.rowCount(),
                rows.length,
                unchecked.table().rowCount() - rows.length,
                visits ? "empty, and are no visits" : "empty, and lie after the end of follow-up"),
        "");
    return visits ? withEverySubject(unchecked, empty) : unchecked.select(rows);
  }

  /** A subject with no visit keeps one row, which has no number. */
  private UncheckedCohort withEverySubject(UncheckedCohort unchecked, IntPredicate empty) {
    int[] rows =
        Rows.where(
            unchecked.table().rowCount(),
            row ->
                !empty.test(row)
                    || (row % numbers.length == 0
                        && IntStream.range(row, row + numbers.length).allMatch(empty)));
    double[] index =
        Arrays.stream(rows)
            .mapToDouble(row -> empty.test(row) ? Double.NaN : numbers[row % numbers.length])
            .toArray();
    return unchecked
        .select(rows)
        .with(Column.ofNumbers(keys.get(PersonTimeKeys.WIDE_INDEX), index));
  }

  /**
   * The rows up to each subject's last row with a value. After an event, values in the event
   * columns themselves do not count, since they may only repeat it.
   */
  private int[] rowsInFollowUp(UncheckedCohort unchecked, IntPredicate empty) {
    IntPredicate onlyEvents = empty(unchecked, unchecked.inputsOf(DataKeys.EVENTS));
    IntPredicate ends = ends(unchecked);
    IntStream.Builder rows = IntStream.builder();
    for (int first = 0; first < unchecked.table().rowCount(); first += numbers.length) {
      int last = first;
      boolean ended = false;
      for (int row = first; row < first + numbers.length; row++) {
        last = (ended ? onlyEvents : empty).test(row) ? last : row;
        ended |= ends.test(row);
      }
      IntStream.rangeClosed(first, last).forEach(rows);
    }
    return rows.build().toArray();
  }

  private IntPredicate ends(UncheckedCohort unchecked) {
    Panel panel = unchecked.unsorted();
    boolean event = unchecked.data().get(DataKeys.OUTCOME_TYPE) == Cohort.OutcomeType.EVENT;
    List<double[]> roles =
        DataKeys.EVENTS.stream()
            .filter(role -> event || !role.equals(DataKeys.OUTCOME))
            .filter(role -> series.keySet().containsAll(unchecked.inputsOf(List.of(role))))
            .flatMap(role -> unchecked.data().find(role).stream())
            .map(role -> panel.compile(role).requireNumbers())
            .filter(role -> !role.readsHistory())
            .map(panel::values)
            .toList();
    return row -> roles.stream().anyMatch(values -> values[row] == 1);
  }

  private IntPredicate empty(UncheckedCohort unchecked, Set<String> ignored) {
    BitSet filled = new BitSet();
    for (Column column : unchecked.table().columns()) {
      if (series.containsKey(column.name()) && !ignored.contains(column.name())) {
        IntStream.range(0, column.size())
            .filter(row -> !Double.isNaN(column.values()[row]))
            .forEach(filled::set);
      }
    }
    return row -> !filled.get(row);
  }
}
