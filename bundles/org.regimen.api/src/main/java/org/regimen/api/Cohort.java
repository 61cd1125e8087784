package org.regimen.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.stats.Distinct;

/**
 * The validated person-time of an analysis, in counting-process form. Each row is an interval
 * (start, stop], and a subject's rows follow one another without gaps. The order of the rows does
 * not depend on their order in the file.
 *
 * <p>Arrays have an element for each row. They are shared and must not be changed.
 */
public interface Cohort {

  /** When and how the outcome is measured. */
  enum OutcomeType {
    /** A 0/1 event that ends follow-up. */
    EVENT,
    /** A 0/1 value at the last time. */
    FINAL_BINARY,
    /** A number at the last time. */
    FINAL_CONTINUOUS
  }

  /** How a treatment changes within subjects. */
  enum TreatmentPattern {
    /** It is fixed at entry. */
    BASELINE,
    /** It is 0 until it starts, and then 1 for good. */
    INITIATION,
    /** It may change in any row. */
    SWITCHING
  }

  /** The subjects and their columns. */
  Panel panel();

  /** The start of each row. */
  double[] start();

  /** The end of each row. */
  double[] stop();

  /**
   * The outcome at each row's stop: NaN where it was not observed, and 0 in a row that ends with a
   * competing event.
   */
  double[] outcome();

  /** The competing event, 0 or 1; all 0 if the study names none. */
  double[] competing();

  /** Loss to follow-up, 0 or 1; all 0 if the study names none. */
  double[] censoring();

  /**
   * The planned end of the subject's follow-up (the administrative censoring time); infinite if the
   * study names none.
   */
  double[] plannedEnd();

  /** Whether the study names a competing event. */
  boolean hasCompeting();

  /** Whether the study names loss to follow-up. */
  boolean hasCensoring();

  /** When and how the outcome is measured. */
  OutcomeType outcomeType();

  /** The treatment columns. */
  List<String> treatments();

  /** How a treatment changes within subjects. The data in its column follow this pattern. */
  TreatmentPattern pattern(String treatment);

  /** The columns that hold a row's start, {@code .time} among them, but not a time of entry. */
  Set<String> startColumns();

  /** The column that holds a row's stop, if rows have a start column too. */
  Optional<String> stopColumn();

  /** The columns that tell how or when follow-up ended, which no model may read. */
  Set<String> outcomeColumns();

  /** Whether the file has one row for each subject, from time 0. */
  boolean hasRowPerSubject();

  /**
   * The person-period rows for a pooled model. These are the cohort's own rows, except that data
   * with one row for each subject are split at the study's interval. Under {@link
   * RowUse#CONTINUOUS_TIME} other long rows may be split too.
   */
  Cohort periods();

  /** The cohort of some subjects, given in ascending order. */
  Cohort subset(int[] subjects);

  /**
   * The times at which a risk curve is evaluated: the earliest entry, the times of outcome and
   * competing events, the end of follow-up, and the given other times. They are distinct and
   * ascending.
   */
  default double[] eventTimes(List<Double> others) {
    DoubleStream ends = DoubleStream.of(Range.of(start()).least(), Range.of(stop()).greatest());
    DoubleStream events = Arrays.stream(Rows.select(stop(), rows(this::endsInEvent)));
    return Distinct.of(
        Stream.of(ends, events, others.stream().mapToDouble(time -> time))
            .flatMapToDouble(part -> part)
            .toArray());
  }

  /**
   * Whether some subjects enter later than others.
   *
   * @since 0.2
   */
  default boolean hasLateEntry() {
    Range entries = Range.of(Rows.select(start(), rows(this::isFirst)));
    return entries.least() < entries.greatest();
  }

  /** The rows that pass a test, in order. */
  default int[] rows(IntPredicate test) {
    return Rows.where(stop().length, test);
  }

  /** Whether a row is its subject's first. */
  default boolean isFirst(int row) {
    return panel().firstRow(panel().subjectOf(row)) == row;
  }

  /** Whether a row ends with the outcome as an event, or with a competing event. */
  default boolean endsInEvent(int row) {
    return competing()[row] == 1 || (outcome()[row] == 1 && outcomeType() == OutcomeType.EVENT);
  }

  /**
   * A test for the rows after which a treatment could still change, given its {@link #pattern}. A
   * row in which the treatment is missing fails the test.
   *
   * @since 0.2
   */
  default IntPredicate mayChangeAfter(String treatment) {
    double[] values = panel().input(treatment).orElseThrow().values();
    return switch (pattern(treatment)) {
      case BASELINE -> row -> false;
      case INITIATION -> row -> values[row] == 0;
      case SWITCHING -> row -> !Double.isNaN(values[row]);
    };
  }

  /** The columns that hold a row's start or stop. */
  default Set<String> timeColumns() {
    return Stream.concat(startColumns().stream(), stopColumn().stream())
        .collect(Collectors.toSet());
  }
}
