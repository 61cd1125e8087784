package org.regimen.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** A named column of numbers or of text. Text is held as codes into its sorted levels. */
public final class Column {
  /**
   * The order of levels: alphabetical without regard to case, as R sorts them in most locales. It
   * does not depend on the locale.
   */
  public static final Comparator<String> LEVEL_ORDER =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  private final String name;
  private final double[] values;
  private final List<String> levels;

  private final String label;
  private final SortedMap<Double, String> labels;

  private Column(String name, double[] values, List<String> levels) {
    this(name, values, levels, "", Collections.emptySortedMap());
  }

  private Column(
      String name,
      double[] values,
      List<String> levels,
      String label,
      SortedMap<Double, String> labels) {
    this.label = label;
    this.labels = labels;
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
    return withValues(name, Rows.select(values, rows));
  }

  /** The description that the file gives the column; empty if it has none. */
  public String label() {
    return label;
  }

  /**
   * The labels that the file gives to some of the {@link #values()}. They are used for display, and
   * never in calculations.
   */
  public SortedMap<Double, String> labels() {
    return labels;
  }

  /** This column with a description, and labels for its values. */
  public Column withLabels(String description, Map<Double, String> valueLabels) {
    return new Column(
        name,
        values,
        levels,
        description,
        Collections.unmodifiableSortedMap(new TreeMap<>(valueLabels)));
  }

  /** A column with this one's levels and labels. It keeps the array. */
  public Column withValues(String otherName, double[] otherValues) {
    return new Column(otherName, otherValues, levels, label, labels);
  }
}
