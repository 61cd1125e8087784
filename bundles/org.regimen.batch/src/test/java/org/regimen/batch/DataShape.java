package org.regimen.batch;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.data.Numbers;
import org.regimen.testing.CohortDraws;

/**
 * The layouts in which one cohort can be written as a data file. In each, a study can read the
 * columns z, sub, l and a.
 */
enum DataShape {
  START_STOP(true, "start: from, stop: to"),
  EXTRA_CUTS(false, "start: from, stop: to"),
  EXTRA_CUTS_ON_A_GRID(true, "start: from, stop: to, grid: MONTH"),
  CHANGES_ONLY(false, "start: from, stop: to"),
  CHANGES_ON_A_GRID(true, "start: from, stop: to, grid: MONTH"),
  ONE_ROW(false, "stop: exit"),
  ONE_ROW_WITH_START(false, "start: entry, stop: exit"),
  ONSETS_ON_A_GRID(true, "stop: exit, grid: MONTH"),
  PEOPLE_AND_VISITS(
      true, "stop: exit, visits: {clinic: {file: visits.csv, time: seen}}, grid: MONTH"),
  PEOPLE_AND_VISITS_WITH_NO_GRID(
      false, "stop: exit, visits: {clinic: {file: visits.csv, time: seen}}"),
  VISITS_IN_ONE_FILE(true, "stop: exit, visit_time: seen, grid: MONTH"),
  PERSON_PERIODS(false, "time: period"),
  WIDE(false, "time: period, wide: {columns: {l: l_*, a: a_*, y: y_*, c: c_*}}");

  private final boolean sameRows;
  private final String keys;

  /**
   * How times and outcomes are coded within a shape.
   *
   * @param month the length of a month in the file's unit of time
   * @param emptyWhenLost whether those lost to follow-up have an empty outcome, rather than 0
   */
  record Coding(double month, boolean emptyWhenLost) {
    double time(double months) {
      return Math.rint(months * month * 1e6) / 1e6;
    }

    double outcome(SimulatedPerson person, boolean last) {
      return !last ? 0 : person.lost() == 1 && emptyWhenLost ? Double.NaN : person.died();
    }
  }

  DataShape(boolean sameRows, String keys) {
    this.sameRows = sameRows;
    this.keys = keys;
  }

  /** Whether Regimen turns this shape into the rows of START_STOP, so the estimates must match. */
  boolean givesTheSameRows() {
    return sameRows;
  }

  /** Returns the wanted coding, but with a month of 1 for the shapes that number their periods. */
  Coding supportedCoding(Coding wanted) {
    return keys.startsWith("time") ? new Coding(1, wanted.emptyWhenLost()) : wanted;
  }

  /** Returns the keys of a study's data section that describe this shape. */
  String keys(SimulatedPerson.TreatmentTiming design, Coding spelling) {
    String own = keys.replace("MONTH", Numbers.format(spelling.month()));
    if (!hasOneRow()) {
      return own;
    }
    return design == SimulatedPerson.TreatmentTiming.INITIATION
        ? own + ", onsets: {l: l_from, a: a_from}"
        : own + ", derive: {l: 0, a: \"!is.na(a_from)\"}";
  }

  private boolean hasOneRow() {
    return this == ONE_ROW || this == ONE_ROW_WITH_START || this == ONSETS_ON_A_GRID;
  }

  /** The data file. */
  String data(List<SimulatedPerson> people, Coding s) {
    return switch (this) {
      case START_STOP -> intervals(people, s, SimulatedPerson::months);
      case EXTRA_CUTS, EXTRA_CUTS_ON_A_GRID ->
          intervals(
              people,
              s,
              p ->
                  DoubleStream.concat(
                      p.months(),
                      p.months()
                          .filter(k -> (p.z() + k) % 2 == 0)
                          .map(k -> k + 0.25 + p.id() % 3 * 0.25)));
      case CHANGES_ONLY, CHANGES_ON_A_GRID ->
          intervals(people, s, p -> DoubleStream.of(0, p.illFrom(), p.treatedFrom()));
      case ONE_ROW,
          ONE_ROW_WITH_START,
          ONSETS_ON_A_GRID,
          PEOPLE_AND_VISITS,
          PEOPLE_AND_VISITS_WITH_NO_GRID ->
          oneRowEach(people, s);
      case VISITS_IN_ONE_FILE ->
          byMonth(
              "id,z,sub,seen,exit,l,a,y,c",
              people,
              (p, k) ->
                  CohortDraws.csvLine(
                      p.id(),
                      p.z(),
                      p.member(),
                      s.time(k),
                      s.time(p.exit()),
                      p.ill(k),
                      p.treated(k),
                      s.outcome(p, true),
                      p.lost()));
      case PERSON_PERIODS ->
          byMonth(
              "id,z,sub,period,l,a,y,c",
              people,
              (p, k) ->
                  CohortDraws.csvLine(
                      DoubleStream.concat(
                              DoubleStream.of(p.id(), p.z(), p.member(), k), period(p, k, s))
                          .toArray()));
      case WIDE -> wide(people, s);
    };
  }

  /** The table of visits, for the shapes that have one. */
  static String visits(List<SimulatedPerson> people, Coding s) {
    return byMonth(
        "id,seen,l,a",
        people,
        (p, k) -> CohortDraws.csvLine(p.id(), s.time(k), p.ill(k), p.treated(k)));
  }

  private static String oneRowEach(List<SimulatedPerson> people, Coding s) {
    return table(
        "id,z,sub,entry,exit,l_from,a_from,y,c",
        people,
        p ->
            CohortDraws.csvLine(
                p.id(),
                p.z(),
                p.member(),
                0,
                s.time(p.exit()),
                s.time(p.illFrom()),
                s.time(p.treatedFrom()),
                s.outcome(p, true),
                p.lost()));
  }

  private static DoubleStream period(SimulatedPerson p, double k, Coding s) {
    boolean last = k + 1 >= p.exit();
    return k < p.exit()
        ? DoubleStream.of(p.ill(k), p.treated(k), s.outcome(p, last), last ? p.lost() : 0)
        : DoubleStream.generate(() -> Double.NaN).limit(4);
  }

  private static String wide(List<SimulatedPerson> people, Coding s) {
    String header =
        IntStream.range(0, SimulatedPerson.MONTHS)
            .mapToObj(k -> "l_#,a_#,y_#,c_#".replace("#", Integer.toString(k)))
            .collect(Collectors.joining(",", "id,z,sub,", ""));
    return table(
        header,
        people,
        p ->
            CohortDraws.csvLine(
                DoubleStream.concat(
                        DoubleStream.of(p.id(), p.z(), p.member()),
                        IntStream.range(0, SimulatedPerson.MONTHS)
                            .asDoubleStream()
                            .flatMap(k -> period(p, k, s)))
                    .toArray()));
  }

  /** Start-stop rows that begin at each person's given months. */
  static String intervals(
      List<SimulatedPerson> people, Coding s, Function<SimulatedPerson, DoubleStream> cuts) {
    return table(
        "id,z,sub,from,to,l,a,y,c",
        people,
        p -> {
          double[] from =
              cuts.apply(p).filter(time -> time < p.exit()).sorted().distinct().toArray();
          StringBuilder lines = new StringBuilder();
          for (int k = 0; k < from.length; k++) {
            boolean last = k + 1 == from.length;
            double to = last ? p.exit() : from[k + 1];
            lines.append(
                CohortDraws.csvLine(
                    p.id(),
                    p.z(),
                    p.member(),
                    s.time(from[k]),
                    s.time(to),
                    p.ill(from[k]),
                    p.treated(from[k]),
                    s.outcome(p, last),
                    last ? p.lost() : 0));
          }
          return lines.toString();
        });
  }

  private static String byMonth(
      String header,
      List<SimulatedPerson> people,
      BiFunction<SimulatedPerson, Double, String> line) {
    return table(
        header,
        people,
        p -> p.months().mapToObj(k -> line.apply(p, k)).collect(Collectors.joining()));
  }

  private static String table(
      String header, List<SimulatedPerson> people, Function<SimulatedPerson, String> lines) {
    return people.stream().map(lines).collect(Collectors.joining("", header + "\n", ""));
  }
}
