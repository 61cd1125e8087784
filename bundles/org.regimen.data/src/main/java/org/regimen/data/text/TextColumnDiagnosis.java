package org.regimen.data.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.Numbers;

/** Finds the cell that kept a column of numbers or dates as text, and says what would settle it. */
public final class TextColumnDiagnosis {
  private static final Pattern NUMBER_LIKE =
      Pattern.compile(
          "[-+\u2212(]?[$\u20AC\u00A3]?\\s?\\d[\\d.,'\\s\u00A0\u202F]*+([eE][-+]?\\d++)?[%)\u20AC]?");
  private static final Pattern BOUND = Pattern.compile("[<>\u2264\u2265]=?\\s?[\\d.,]++");

  /**
   * A column with at least this many distinct numbers is taken to hold measurements rather than
   * categories.
   */
  static final int MANY_DISTINCT_NUMBERS = 20;

  private final Column column;
  private final int[] counts;

  /** Counts the cells at each level of a text column. */
  public TextColumnDiagnosis(Column column) {
    this.column = column;
    counts = new int[column.levels().size()];
    for (double code : column.values()) {
      if (!Double.isNaN(code) && !CellText.isMissing(level((int) code))) {
        counts[(int) code]++;
      }
    }
  }

  /** What is wrong and what to do, at a row. */
  public record Cause(int row, String what, String remedy) {}

  /** The first cell of a column that holds a spreadsheet's error, such as #DIV/0!. */
  public static Optional<Cause> aboutErrors(Column column) {
    if (column.levels().stream().noneMatch(SpreadsheetErrors::isError)) {
      return Optional.empty();
    }
    TextColumnDiagnosis doubts = new TextColumnDiagnosis(column);
    IntPredicate error = code -> SpreadsheetErrors.isError(doubts.level(code));
    int cells = doubts.count(error);
    return doubts.at(
        error,
        "'%s' is a spreadsheet's error, and not a value ("
            + cells
            + (cells == 1 ? " such cell)." : " such cells)."),
        "Correct the formula in the spreadsheet. If the value is unknown, leave the cell empty, or list the error in quotes under missing.");
  }

  /** Why the column cannot be used as times, if at least half of its cells look like dates. */
  public Optional<Cause> aboutDates() {
    List<Optional<DateCell>> cells = DateColumns.cells(column);
    int dates = count(code -> cells.get(code).isPresent());
    if (dates == 0 || 2L * dates < count(code -> true)) {
      return Optional.empty();
    }
    if (DateColumns.ofLevels(column, DateConvention.UNKNOWN).isPresent()) {
      return at(
          code -> true,
          "'%s' is a date, but the study does not say how dates become times.",
          "Give date_origin (a date, or a column such as the date of entry) and date_unit in the data section.");
    }
    List<double[]> readings =
        Arrays.stream(DateConvention.Order.values())
            .map(
                order ->
                    DateColumns.read(
                        cells, new DateConvention(Optional.of(order), OptionalInt.of(2000))))
            .sorted(Comparator.comparingInt(seconds -> count(code -> Double.isNaN(seconds[code]))))
            .toList();
    double[] best = readings.get(0);
    return at(
            code -> Double.isNaN(best[code]),
            "'%s' is not a date like the others in the column.",
            "Correct it, or leave the cell empty, or list it under missing.")
        .or(
            () ->
                at(
                    code -> cells.get(code).filter(DateCell::hasShortYear).isPresent(),
                    "The date '%s' is ambiguous: its year has two digits.",
                    "Give date_format, such as dd/mm/yy, and date_first_year, the earliest year that can be meant."))
        .or(() -> ambiguousOrder(code -> best[code] != readings.get(1)[code]))
        .or(() -> ambiguousOrder(code -> true));
  }

  private Optional<Cause> ambiguousOrder(IntPredicate level) {
    return at(
        level,
        "The date '%s' is ambiguous: the column does not show whether the day or the month comes first.",
        "Give date_format: dd/mm/yyyy or date_format: mm/dd/yyyy beside the file's name.");
  }

  /**
   * Why the column is not numeric, if it mostly holds numbers in some spelling and they are not
   * codes.
   */
  public Optional<Cause> aboutNumbers() {
    if (NumericCodes.of(column).isPresent()) {
      return Optional.empty();
    }
    IntPredicate plain = code -> !Double.isNaN(Numbers.parse(level(code)));
    IntPredicate like = plain.or(code -> NUMBER_LIKE.matcher(level(code)).matches());
    long distinct = IntStream.range(0, counts.length).filter(like).count();
    int numbers = count(like.or(code -> BOUND.matcher(level(code)).matches()));
    boolean measured = distinct >= MANY_DISTINCT_NUMBERS && 2 * distinct > counts.length;
    if (distinct == 0 || (2L * numbers < count(code -> true) && !measured)) {
      return Optional.empty();
    }
    char mark =
        count(code -> CellText.showsMark(level(code), ','))
                > count(code -> CellText.showsMark(level(code), '.'))
            ? ','
            : '.';
    IntPredicate stray =
        code ->
            Double.isNaN(ColumnNumberParser.parse(level(code), mark))
                && Double.isNaN(CellText.parseLogical(level(code)));
    int strays = count(stray);
    String decimal = "Give decimal: \".\" or decimal: \",\" beside the file's name.";
    return at(
            stray,
            "'%s' is not a number, though the column holds numbers ("
                + strays
                + " such "
                + (strays == 1 ? "cell" : "cells")
                + ").",
            "Write plain numbers with one decimal mark, and leave a missing cell empty or list its code under missing. If the values are categories, write factor("
                + column.name()
                + ").")
        .or(() -> ambiguousMark(code -> level(code).indexOf(mark) < 0, decimal))
        .or(() -> ambiguousMark(code -> true, decimal))
        .or(
            () ->
                at(
                    code -> level(code).indexOf(mark) >= 0,
                    "'%s' has another decimal mark than the rest of the file, or than the study gives.",
                    "Write all numbers with one decimal mark. " + decimal))
        .or(() -> inRowsLeftOut(stray.or(code -> CellText.isAmbiguous(level(code)))));
  }

  /**
   * The cause when the offending cell's row has been excluded. The column is still text then, and
   * the cell is still among its levels.
   */
  private Optional<Cause> inRowsLeftOut(IntPredicate faulty) {
    return IntStream.range(0, counts.length)
        .filter(faulty.and(code -> !CellText.isMissing(level(code))))
        .mapToObj(code -> CellText.abbreviate(level(code)).replace("%s", "% s"))
        .findFirst()
        .flatMap(
            cell ->
                at(
                    code -> true,
                    "The column is text, since another row of the file has '" + cell + "' in it.",
                    "Correct that cell, or list it under missing, or give decimal. If the values are categories, write factor("
                        + column.name()
                        + ")."));
  }

  private Optional<Cause> ambiguousMark(IntPredicate level, String remedy) {
    return at(
        level.and(code -> CellText.isAmbiguous(level(code))),
        "'%s' is ambiguous: its mark may be a decimal mark or a thousands separator.",
        remedy);
  }

  /**
   * The cause at the first cell whose level passes a test. The cell's text replaces %s in the
   * message.
   */
  private Optional<Cause> at(IntPredicate level, String what, String remedy) {
    BitSet passing = new BitSet();
    IntStream.range(0, counts.length)
        .filter(code -> counts[code] > 0)
        .filter(level)
        .forEach(passing::set);
    double[] codes = column.values();
    return IntStream.range(0, codes.length)
        .filter(row -> !Double.isNaN(codes[row]) && passing.get((int) codes[row]))
        .mapToObj(
            row ->
                new Cause(row, what.replace("%s", CellText.abbreviate(column.text(row))), remedy))
        .findFirst();
  }

  private int count(IntPredicate level) {
    return IntStream.range(0, counts.length).filter(level).map(code -> counts[code]).sum();
  }

  private String level(int code) {
    return column.levels().get(code);
  }
}
