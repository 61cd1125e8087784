package org.regimen.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.regimen.data.Column;
import org.regimen.data.Numbers;

/** Collects the cells of one column, as numbers or as text. */
final class ColumnBuffer {
  private static final Set<String> MISSING = Set.of("", "NA", ".", "NaN");
  private static final Map<String, Double> TRUTH =
      Map.of("true", 1.0, "yes", 1.0, "false", 0.0, "no", 0.0);

  private final String name;
  private final boolean text;
  private final Map<String, String> distinct = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private double[] numbers = new double[16];
  private int size;
  private boolean metText;

  ColumnBuffer(String name, boolean text) {
    this.name = name;
    this.text = text;
  }

  String name() {
    return name;
  }

  /** Whether a cell was no number, so that the column must be read again as text. */
  boolean metText() {
    return metText;
  }

  void add(char[] cell, int from, int to) {
    if (text) {
      String value = new String(cell, from, to - from);
      texts.add(MISSING.contains(value) ? "" : distinct.computeIfAbsent(value, same -> same));
    } else if (!metText) {
      double value = Numbers.parse(cell, from, to);
      if (size == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * size);
      }
      numbers[size++] = Double.isNaN(value) ? word(new String(cell, from, to - from)) : value;
    }
  }

  private double word(String word) {
    Double truth = TRUTH.get(word.toLowerCase(Locale.ROOT));
    metText = truth == null && !MISSING.contains(word);
    return truth == null ? Double.NaN : truth;
  }

  Column build() {
    return text ? Column.ofText(name, texts) : Column.ofNumbers(name, Arrays.copyOf(numbers, size));
  }
}
