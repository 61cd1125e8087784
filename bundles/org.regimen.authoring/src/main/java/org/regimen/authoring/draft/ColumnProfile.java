package org.regimen.authoring.draft;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.regimen.authoring.ExpressionNames;
import org.regimen.data.Column;
import org.regimen.data.Doubt;
import org.regimen.data.Numbers;
import org.regimen.data.text.NumericCodes;
import org.regimen.stats.Distinct;

/** Describes one column: the type of its values, and how they change within subjects over time. */
public final class ColumnProfile {
  private final Column column;
  private final double[] distinct;
  private final int missing;
  private final boolean varies;
  private final boolean falls;
  private final boolean rises;
  private final boolean lastOnly;

  ColumnProfile(Column column, RowsBySubject subjects) {
    this.column = column;
    double[] x = column.values();
    double[] known = Arrays.stream(x).filter(value -> !Double.isNaN(value)).toArray();
    missing = x.length - known.length;
    distinct = Distinct.of(known);
    falls = subjects.anyPair((row, next) -> x[next] < x[row]);
    varies = falls || subjects.anyPair((row, next) -> x[next] > x[row]);
    rises = varies && !subjects.anyPair((row, next) -> !(x[next] > x[row]));
    lastOnly = !subjects.anyPair((row, next) -> x[row] != 0 && !Double.isNaN(x[row]));
  }

  public String name() {
    return column.name();
  }

  /** A short description of the column, shown to a user who is choosing covariates. */
  public String description() {
    String kind = isBinary() ? "0/1" : isCategorical() ? distinct.length + " categories" : "number";
    return kind
        + (varies ? ", changes over time" : ", fixed at entry")
        + (missing > 0 ? ", " + missing + " missing" : "");
  }

  /**
   * Conditions such as {@code status == 2} that could define an event, one for each value. There
   * are none for a 0/1 column, or for one with more than five values.
   */
  public List<String> eventConditions() {
    return isBinary() || distinct.length > 5
        ? List.of()
        : levels().stream().map(level -> term() + " == " + level).toList();
  }

  /** The name as an expression must write it. */
  String term() {
    return ExpressionNames.quoted(name());
  }

  /** The column's term in a model. Numeric codes are categories, so they are put in factor(). */
  String modelTerm() {
    return isCoded() ? "factor(" + term() + ")" : term();
  }

  /** Whether its values are categories, written as text or as codes. */
  boolean isCategorical() {
    return isText() || isCoded();
  }

  private boolean isCoded() {
    Map<Double, String> labels = column.labels();
    return column.isText()
        ? NumericCodes.of(column).isPresent()
        : !isBinary()
            && distinct.length > 1
            && Arrays.stream(distinct).allMatch(labels::containsKey);
  }

  /** The distinct values as an expression must write them. */
  List<String> levels() {
    return Arrays.stream(distinct)
        .mapToObj(
            value ->
                column.isText()
                    ? '"' + column.levels().get((int) value) + '"'
                    : Numbers.format(value))
        .toList();
  }

  double[] values() {
    return column.values();
  }

  boolean isText() {
    return column.isText();
  }

  boolean isBinary() {
    return !column.isText() && Arrays.equals(distinct, new double[] {0, 1});
  }

  int distinctCount() {
    return distinct.length;
  }

  boolean hasErrorCells() {
    return Doubt.ofErrorCell(column).isPresent();
  }

  boolean isComplete() {
    return missing == 0;
  }

  /** Whether it changes within any subject. */
  boolean varies() {
    return varies;
  }

  /**
   * Whether this column has as many distinct values as another and moves in the same direction
   * between all adjacent rows of the file, as an increasing transformation of it would.
   */
  boolean movesWith(ColumnProfile other) {
    double[] x = values();
    double[] y = other.values();
    return distinctCount() == other.distinctCount()
        && IntStream.range(1, x.length)
            .allMatch(row -> Math.signum(x[row] - x[row - 1]) == Math.signum(y[row] - y[row - 1]));
  }

  /** Whether the column is 0/1, changes within some subject, and never returns from 1 to 0. */
  boolean isAbsorbing() {
    return isBinary() && varies && !falls;
  }

  /** Whether the column increases from each of a subject's rows to the next, as time does. */
  boolean isStrictlyIncreasing() {
    return rises;
  }

  /** Whether it is 0/1, and 1 only in a subject's last row. */
  boolean isEvent() {
    return isBinary() && lastOnly;
  }
}
