package org.regimen.data.text;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.regimen.data.Column;
import org.regimen.data.Numbers;

/**
 * Describes a text column whose cells all spell numbers, but would be changed or merged by
 * conversion to numbers, as the codes 0389 and 389 or 250.0 and 250.00 would.
 *
 * @param reason such as "'0389' has a leading zero"
 * @param merges whether different values would become one number
 * @param count the number of distinct numbers
 */
public record NumericCodes(Loss loss, String reason, boolean merges, int count) {
  /** A double holds every whole number of this many digits. */
  static final int EXACT_DIGITS = 15;

  private static final Pattern CODE = Pattern.compile("-[1-9]\\d*+|\\d++(\\.\\d*+)?+");
  private static final Pattern PADDED = Pattern.compile("0\\d.*+");
  private static final Pattern LONG = Pattern.compile("\\d{16,300}+");

  /** What a code would lose by conversion to a number. */
  public enum Loss {
    LEADING_ZERO,
    DIGITS,
    TRAILING_ZERO
  }

  /**
   * What conversion to numbers would lose from a column; empty if the column is ordinary text, or
   * would lose nothing.
   */
  public static Optional<NumericCodes> of(Column column) {
    return of(column.levels());
  }

  private static Optional<NumericCodes> of(List<String> cells) {
    if (!all(cells, cell -> !Double.isNaN(Numbers.parse(cell))) || hasAmbiguousMark(cells)) {
      return Optional.empty();
    }
    Map<Double, String> first = new HashMap<>();
    Optional<String> twins = Optional.empty();
    for (String cell : cells) {
      String other = CellText.isMissing(cell) ? null : first.putIfAbsent(Numbers.parse(cell), cell);
      if (other != null && twins.isEmpty()) {
        twins = Optional.of(quoted(other) + " and " + quoted(cell) + " would be one number");
      }
    }
    boolean merges = twins.isPresent();
    int count = first.size();
    Optional<NumericCodes> merged =
        twins.map(both -> new NumericCodes(Loss.TRAILING_ZERO, both, true, count));
    return find(cells, PADDED.asMatchPredicate())
        .map(
            cell ->
                new NumericCodes(Loss.LEADING_ZERO, cell + " has a leading zero", merges, count))
        .or(
            () ->
                find(cells, NumericCodes::isRounded)
                    .map(
                        cell ->
                            new NumericCodes(
                                Loss.DIGITS,
                                cell + " has more digits than a number holds",
                                true,
                                count)))
        .or(() -> merged);
  }

  /**
   * Whether a reader keeps these cells as text. A code has no exponent or decimal comma, and no
   * sign unless it is a whole number such as -9 for unknown.
   */
  public static boolean areCodes(List<String> cells) {
    return all(cells, CODE.asMatchPredicate()) && of(cells).isPresent();
  }

  /** A column of such texts as the numbers that they spell. */
  public static Column toNumbers(Column column) {
    double[] numbers = column.levels().stream().mapToDouble(Numbers::parse).toArray();
    double[] values =
        Arrays.stream(column.values())
            .map(code -> Double.isNaN(code) ? code : numbers[(int) code])
            .toArray();
    Map<Double, String> labels = new HashMap<>();
    column.labels().forEach((code, label) -> labels.put(numbers[code.intValue()], label));
    labels.remove(Double.NaN);
    return Column.ofNumbers(column.name(), values).withLabels(column.label(), labels);
  }

  /** Whether there are so many values that they are more likely measurements than categories. */
  public boolean areMany() {
    return count >= TextColumnDiagnosis.MANY_DISTINCT_NUMBERS;
  }

  private static boolean all(List<String> cells, Predicate<String> test) {
    return cells.stream().allMatch(test.or(CellText::isMissing));
  }

  /**
   * Whether some cell is ambiguous, such as 1.234, and no other cell shows that the point is a
   * decimal mark.
   */
  private static boolean hasAmbiguousMark(List<String> cells) {
    return cells.stream().anyMatch(CellText::isAmbiguous)
        && cells.stream().noneMatch(cell -> CellText.showsMark(cell, '.'));
  }

  private static boolean isRounded(String cell) {
    return LONG.matcher(cell).matches()
        && new BigDecimal(Numbers.parse(cell)).compareTo(new BigDecimal(cell)) != 0;
  }

  private static Optional<String> find(List<String> cells, Predicate<String> test) {
    return cells.stream().filter(test).findFirst().map(NumericCodes::quoted);
  }

  private static String quoted(String cell) {
    return "'" + CellText.abbreviate(cell) + "'";
  }
}
