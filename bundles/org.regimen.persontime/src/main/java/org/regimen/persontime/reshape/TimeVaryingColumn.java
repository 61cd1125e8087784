package org.regimen.persontime.reshape;

import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.persontime.table.SortedRecords;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.TimeRounding;

/**
 * A column whose values have times. Every prepared value comes through {@link #fill}, which never
 * takes a value from the future.
 *
 * @param times the time of each of the column's cells
 * @param holdsUntilNext true if a value holds until the next, as in rows of follow-up; false if it
 *     is a measurement at one time
 */
record TimeVaryingColumn(
    Column column, SortedRecords records, double[] times, boolean holdsUntilNext) {
  /**
   * A column in the prepared rows.
   *
   * @param measured the rows whose value is a new measurement since the row before
   * @param carried the number of rows into which an older value was carried forward
   */
  record FilledColumn(Column column, BitSet measured, int carried) {}

  String name() {
    return column.name();
  }

  private boolean isKnown(int cell) {
    return !Double.isNaN(column.values()[cell]);
  }

  /** The times at which a subject has a value. */
  DoubleStream knownAt(int subject) {
    return records
        .of(subject)
        .filter(record -> isKnown(records.rows()[record]))
        .mapToDouble(record -> records.times()[record]);
  }

  /**
   * Computes the column's value in each prepared row.
   *
   * @param asOf for each row, the latest time from which its value may be taken
   * @param carry the longest time for which a value is carried forward; empty if none is
   */
  FilledColumn fill(SplitIntervals cuts, double[] asOf, OptionalDouble carry) {
    int[] known = cuts.latestRecordRows(records, asOf, this::isKnown);
    int[] current = holdsUntilNext ? cuts.latestRecordRows(records, asOf, cell -> true) : known;
    int[] cells = new int[known.length];
    BitSet measured = new BitSet();
    int carried = 0;
    for (int subject = 0; subject < cuts.subjects(); subject++) {
      for (int row = cuts.first(subject); row < cuts.end(subject); row++) {
        int cell = known[row];
        boolean first = row == cuts.first(subject);
        boolean young =
            cell != TableColumns.NONE
                && !TimeRounding.isBefore(
                    times[cell] + carry.orElse(Double.POSITIVE_INFINITY), cuts.start()[row]);
        boolean fresh = first ? young : cell != known[row - 1];
        boolean own = fresh || (holdsUntilNext && cell == current[row]);
        boolean standsIn = !own && young && carry.isPresent();
        cells[row] = own || standsIn ? cell : TableColumns.NONE;
        measured.set(row, fresh);
        carried += standsIn ? 1 : 0;
      }
    }
    return new FilledColumn(TableColumns.pick(column, cells), measured, carried);
  }

  /** The times at which a subject's value differs from the one before, or is the first. */
  DoubleStream changesOf(int subject) {
    int[] known = records.of(subject).filter(record -> isKnown(records.rows()[record])).toArray();
    IntToDoubleFunction value = k -> column.values()[records.rows()[known[k]]];
    return IntStream.range(0, known.length)
        .filter(k -> k == 0 || value.applyAsDouble(k) != value.applyAsDouble(k - 1))
        .mapToDouble(k -> records.times()[known[k]]);
  }

  /**
   * Moves each row's {@code asOf} time back to this column's first change since the start of the
   * row before, if there is one.
   */
  void stopAtChanges(SplitIntervals cuts, double[] asOf) {
    double[] values = column.values();
    for (int subject = 0; subject < cuts.subjects(); subject++) {
      int row = cuts.first(subject);
      double before = Double.NaN;
      for (int record = records.first(subject); record < records.end(subject); record++) {
        int cell = records.rows()[record];
        if (isKnown(cell) && values[cell] != before) {
          before = values[cell];
          while (row < cuts.end(subject) && TimeRounding.isBefore(cuts.start()[row], times[cell])) {
            row++;
          }
          if (row > cuts.first(subject) && row < cuts.end(subject)) {
            asOf[row] = Math.min(asOf[row], times[cell]);
          }
        }
      }
    }
  }
}
