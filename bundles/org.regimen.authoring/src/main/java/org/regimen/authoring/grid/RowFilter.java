package org.regimen.authoring.grid;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.regimen.data.InputException;

/** A condition on one column, such as "< 200", "!= 0", "male" or "missing". */
public record RowFilter(int column, String condition) {
  private static final Pattern PARTS =
      Pattern.compile("\\s*(<=|>=|!=|==|<|>|=|)\\s*(.*?)\\s*", Pattern.DOTALL);

  /** The ids of the rows that meet it, in the file's order; all of them if it is empty. */
  public int[] rows(Grid grid) {
    if (condition.isBlank()) {
      return grid.rows();
    }
    Predicate<String> test = test(grid.dialect());
    return Arrays.stream(grid.rows()).filter(row -> test.test(grid.cell(row, column))).toArray();
  }

  private Predicate<String> test(CsvDialect dialect) {
    Matcher parts = PARTS.matcher(condition);
    String operator = parts.matches() ? parts.group(1) : "";
    String text = parts.group(2);
    double bound = dialect.number(text);
    if (Double.isNaN(bound) && (operator.startsWith("<") || operator.startsWith(">"))) {
      throw new InputException(
          "The filter",
          "'" + operator + "' needs a number after it.",
          "Write it as in " + operator + " 200.");
    }
    Predicate<String> equal =
        text.equalsIgnoreCase("missing")
            ? dialect::isMissing
            : Double.isNaN(bound)
                ? cell -> cell.strip().equalsIgnoreCase(text)
                : cell -> dialect.number(cell) == bound;
    return switch (operator) {
      case "<" -> cell -> dialect.number(cell) < bound;
      case "<=" -> cell -> dialect.number(cell) <= bound;
      case ">" -> cell -> dialect.number(cell) > bound;
      case ">=" -> cell -> dialect.number(cell) >= bound;
      case "!=" -> equal.negate();
      default -> equal;
    };
  }
}
