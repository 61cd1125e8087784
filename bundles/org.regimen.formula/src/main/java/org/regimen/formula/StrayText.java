package org.regimen.formula;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;

/** Finds the cell that made a column of numbers a column of text, such as {@code <50}. */
final class StrayText {
  private static final Pattern NUMBER_LIKE =
      Pattern.compile(
          "[-+\u2212(]?[$\u20AC\u00A3]?\\s?\\d[\\d.,'\\s\u00A0\u202F]*+([eE][-+]?\\d++)?[%)]?");

  private StrayText() {}

  /** The fault, if at least half of the cells are numbers in some spelling; otherwise null. */
  static @Nullable InputException find(Column column, Panel panel) {
    List<String> levels = column.levels();
    BitSet numberLike = new BitSet();
    BitSet number = new BitSet();
    for (int code = 0; code < levels.size(); code++) {
      number.set(code, !Double.isNaN(Numbers.parse(levels.get(code))));
      numberLike.set(code, number.get(code) || NUMBER_LIKE.matcher(levels.get(code)).matches());
    }
    double[] codes = column.values();
    int[] filled = IntStream.range(0, codes.length).filter(r -> !Double.isNaN(codes[r])).toArray();
    int[] strays = Arrays.stream(filled).filter(row -> !number.get((int) codes[row])).toArray();
    long like = Arrays.stream(filled).filter(row -> numberLike.get((int) codes[row])).count();
    if (strays.length == 0 || 2 * like < filled.length) {
      return null;
    }
    return new InputException(
        panel.place(strays[0]) + ", column " + column.name(),
        "'%s' is not a number, though the column holds numbers (%d such %s)."
            .formatted(
                column.text(strays[0]), strays.length, strays.length == 1 ? "cell" : "cells"),
        "Write plain numbers with a decimal point, or leave the cell empty if it is missing. If the"
            + " values are categories, write factor(%s).".formatted(column.name()));
  }
}
