package org.regimen.authoring.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.authoring.draft.ColumnRole;
import org.regimen.data.Numbers;

/** One subject's rows in time order, with treatment, events and one chosen column, for plotting. */
public record SubjectCourse(String id, String variable, List<Period> periods) {
  /**
   * One row of the subject. A value that the file or the roles do not supply is NaN.
   *
   * @param events each event column that is non-zero in the row, with its value, as in "died = 1"
   */
  public record Period(
      int row, double start, double stop, double treatment, double value, String events) {}

  /** The course of the subject that a row belongs to; empty if the id or the times are unknown. */
  public static Optional<SubjectCourse> of(
      Grid grid, Map<ColumnRole, String> roles, int row, int column) {
    ToIntFunction<ColumnRole> index =
        role -> roles.containsKey(role) ? grid.header().indexOf(roles.get(role)) : -1;
    int id = index.applyAsInt(ColumnRole.ID);
    if (id < 0
        || Math.max(index.applyAsInt(ColumnRole.TIME), index.applyAsInt(ColumnRole.STOP)) < 0) {
      return Optional.empty();
    }
    String subject = grid.cell(row, id).strip();
    List<Period> periods =
        Arrays.stream(grid.rows())
            .filter(other -> grid.cell(other, id).strip().equals(subject))
            .mapToObj(other -> period(grid, index, other, column))
            .filter(period -> Double.isFinite(period.start() + period.stop()))
            .sorted(Comparator.comparingDouble(Period::start))
            .toList();
    return periods.isEmpty()
        ? Optional.empty()
        : Optional.of(new SubjectCourse(subject, grid.header().get(column), periods));
  }

  private static Period period(Grid grid, ToIntFunction<ColumnRole> index, int row, int column) {
    ToDoubleFunction<ColumnRole> number =
        role -> index.applyAsInt(role) < 0 ? Double.NaN : grid.number(row, index.applyAsInt(role));
    boolean periods = index.applyAsInt(ColumnRole.TIME) >= 0;
    double start =
        periods
            ? number.applyAsDouble(ColumnRole.TIME)
            : index.applyAsInt(ColumnRole.START) < 0 ? 0 : number.applyAsDouble(ColumnRole.START);
    String events =
        Stream.of(ColumnRole.OUTCOME, ColumnRole.COMPETING, ColumnRole.CENSORING)
            .filter(role -> Math.abs(number.applyAsDouble(role)) > 0)
            .map(
                role ->
                    grid.header().get(index.applyAsInt(role))
                        + " = "
                        + Numbers.round(number.applyAsDouble(role), 4))
            .distinct()
            .collect(Collectors.joining(", "));
    return new Period(
        row,
        start,
        periods ? start + 1 : number.applyAsDouble(ColumnRole.STOP),
        number.applyAsDouble(ColumnRole.TREATMENT),
        grid.number(row, column),
        events);
  }
}
