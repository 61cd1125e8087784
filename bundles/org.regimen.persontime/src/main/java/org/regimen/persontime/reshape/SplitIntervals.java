package org.regimen.persontime.reshape;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.SortedRecords;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.TimeRounding;

/**
 * The intervals of the prepared rows, subject by subject.
 *
 * @param firsts each subject's first row, and then the number of rows
 * @param lost the subjects who were censored for going too long without a visit
 */
record SplitIntervals(int[] firsts, double[] start, double[] stop, BitSet lost) {
  /** The intervals of the existing rows, with no further cuts. */
  static SplitIntervals of(CountingProcessRows whole) {
    return new SplitIntervals(
        SortedRecords.of(whole).firsts(), whole.start(), whole.stop(), new BitSet());
  }

  /**
   * Where a subject's follow-up is cut.
   *
   * @param times the cuts, in any order; those outside follow-up are passed over
   * @param unseenFrom the start of a last interval whose outcome was not seen, or infinity
   * @param lostAt the time at which the gap since the last visit reaches its limit, or infinity
   */
  record CutPoints(DoubleStream times, double unseenFrom, double lostAt) {}

  /**
   * Splits each subject's follow-up at the cut points. Follow-up ends with the row in which the
   * subject is lost, or in which the outcome ceases to be observed.
   *
   * @param lossHasRow whether loss is marked in a further row, whose outcome is not seen
   */
  static SplitIntervals of(
      CountingProcessRows whole, IntFunction<CutPoints> points, boolean lossHasRow) {
    Panel panel = whole.panel();
    int[] firsts = new int[panel.subjects() + 1];
    DoubleStream.Builder starts = DoubleStream.builder();
    DoubleStream.Builder stops = DoubleStream.builder();
    BitSet lost = new BitSet();
    for (int subject = 0; subject < panel.subjects(); subject++) {
      CutPoints own = points.apply(subject);
      double start = whole.start()[panel.firstRow(subject)];
      double exit = whole.stop()[panel.firstRow(subject + 1) - 1];
      firsts[subject + 1] = firsts[subject];
      double[] inside =
          own.times().filter(time -> TimeRounding.isBefore(time, exit)).sorted().toArray();
      for (int k = 0; k <= inside.length; k++) {
        double stop = k < inside.length ? inside[k] : exit;
        if (TimeRounding.isBefore(start, stop)) {
          starts.add(start);
          stops.add(stop);
          firsts[subject + 1]++;
          boolean gone = !TimeRounding.isBefore(lossHasRow ? start : stop, own.lostAt());
          boolean unseen = TimeRounding.isBefore(own.unseenFrom(), stop);
          if (gone || unseen) {
            lost.set(subject, !unseen && (lossHasRow || k < inside.length));
            break;
          }
          start = stop;
        }
      }
    }
    return new SplitIntervals(firsts, starts.build().toArray(), stops.build().toArray(), lost);
  }

  int subjects() {
    return firsts.length - 1;
  }

  int size() {
    return start.length;
  }

  int first(int subject) {
    return firsts[subject];
  }

  /** One past a subject's last row. */
  int end(int subject) {
    return firsts[subject + 1];
  }

  int[] subjectOfRow() {
    int[] subjects = new int[size()];
    for (int subject = 0; subject < subjects(); subject++) {
      Arrays.fill(subjects, first(subject), end(subject), subject);
    }
    return subjects;
  }

  /**
   * For each interval, the table row of the subject's latest record that passes the filter and is
   * not after the interval's given time. It is {@link TableColumns#NONE} if there is no such
   * record.
   */
  int[] latestRecordRows(SortedRecords records, double[] times, IntPredicate counts) {
    int[] latest = new int[size()];
    for (int subject = 0; subject < subjects(); subject++) {
      int record = records.first(subject);
      int found = TableColumns.NONE;
      for (int row = first(subject); row < end(subject); row++) {
        for (;
            record < records.end(subject)
                && !TimeRounding.isBefore(times[row], records.times()[record]);
            record++) {
          found = counts.test(records.rows()[record]) ? records.rows()[record] : found;
        }
        latest[row] = found;
      }
    }
    return latest;
  }
}
