package org.regimen.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A named column of numbers or of text. Text is held as codes into its sorted levels. */
public final class Column {
  /** Alphabetical whatever the case, as R sorts levels in most locales, but the same in all. */
  public static final Comparator<String> LEVEL_ORDER =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  private final String name;
  private final double[] values;
  private final List<String> levels;

  private Column(String name, double[] values, List<String> levels) {
    this.name = name;
    this.values = values;
    this.levels = List.copyOf(levels);
  }

  /** A column of numbers, NaN being missing. It keeps the array, which must not change after. */
  public static Column ofNumbers(String name, double[] values) {
    return new Column(name, values, List.of());
  }

  /** A column of text, the empty text being missing. */
  public static Column ofText(String name, List<String> cells) {
    Set<String> distinct = new HashSet<>(cells);
    distinct.remove("");
    List<String> levels = distinct.stream().sorted(LEVEL_ORDER).toList();
    Map<String, Double> codes = new HashMap<>();
    levels.forEach(level -> codes.put(level, (double) codes.size()));
    double[] values = new double[cells.size()];
    Arrays.setAll(values, row -> codes.getOrDefault(cells.get(row), Double.NaN));
    return new Column(name, values, levels);
  }

  /** A column of codes into levels, or of numbers if there are none. It keeps the array. */
  public static Column ofCodes(String name, double[] codes, List<String> levels) {
    return new Column(name, codes, levels);
  }

  /** The name, as in the file's header. */
  public String name() {
    return name;
  }

  /** The number of rows. */
  public int size() {
    return values.length;
  }

  /** Whether the values are codes of text. */
  public boolean isText() {
    return !levels.isEmpty();
  }

  /** The texts that the codes 0, 1, ... stand for; none in a column of numbers. */
  public List<String> levels() {
    return levels;
  }

  /** The numbers or codes, NaN where missing. The array is shared and must not be changed. */
  public double[] values() {
    return values;
  }

  /** A cell as text, with every digit; empty if it is missing. */
  public String text(int row) {
    double value = values[row];
    return isText() && !Double.isNaN(value) ? levels.get((int) value) : Numbers.format(value);
  }

  /** The given rows, in the given order. */
  public Column select(int[] rows) {
    return new Column(name, Rows.select(values, rows), levels);
  }
}
