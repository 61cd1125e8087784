package org.regimen.plugins;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.regimen.data.Numbers;
import org.regimen.formula.Panel;
import org.regimen.stats.RandomStream;

/**
 * The cohort of a conformance study, as the lines of a CSV file. The first column must be the
 * subject's id.
 */
record ConformanceData(String header, List<String> rows) {
  private static final int SUBJECTS = 400;
  private static final int INTERVALS = 5;

  /** Ids of one length have the same order as numbers and as text. */
  private static final int FIRST_ID = 10_000_000;

  static ConformanceData of(String text) {
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    return new ConformanceData(lines.get(0), lines.subList(1, lines.size()));
  }

  /**
   * Simulates the default cohort. It has two treatments: {@code treated} starts over time and is
   * confounded by a time-varying marker, and {@code exposed} is fixed at entry.
   */
  static ConformanceData simulated() {
    RandomStream random = new RandomStream(1986);
    List<String> rows = new ArrayList<>();
    for (int id = 1; id <= SUBJECTS; id++) {
      int male = flip(random, 0);
      int age = 30 + random.integer(30);
      int exposed = flip(random, male - 0.5);
      int subcohort = flip(random, 0);
      double marker = random.normal();
      int treated = 0;
      int ended = 0;
      for (int from = 0; from < INTERVALS && ended == 0; from++) {
        marker = Math.rint(100 * (0.7 * marker - 0.4 * treated + 0.7 * random.normal())) / 100;
        treated = Math.max(treated, flip(random, -1.3 + 0.7 * marker));
        int died =
            flip(random, -2 + 0.6 * marker - 0.6 * treated + 0.4 * exposed + 0.02 * (age - 45));
        int lost = (1 - died) * flip(random, -3 + 0.3 * marker);
        rows.add(
            DoubleStream.of(
                    id,
                    from,
                    from + 1,
                    male,
                    age,
                    exposed,
                    subcohort,
                    marker,
                    marker > 0.5 ? 1 : 0,
                    treated,
                    died,
                    lost)
                .mapToObj(Numbers::format)
                .collect(Collectors.joining(",")));
        ended = died + lost;
      }
    }
    return new ConformanceData(
        "id,from,to,male,age,exposed,subcohort,marker,sick,treated,died,lost", rows);
  }

  private static int flip(RandomStream random, double logOdds) {
    return random.uniform() < 1 / (1 + StrictMath.exp(-logOdds)) ? 1 : 0;
  }

  ConformanceData shuffled() {
    List<String> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(1));
    return new ConformanceData(header, shuffled);
  }

  /** The panel's subjects in their order, each written as often as its count, under new ids. */
  ConformanceData repeated(Panel panel, int[] counts) {
    Map<String, List<String>> byId =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.substring(0, row.indexOf(',')).replace("\"", "").strip()));
    List<String> copies = new ArrayList<>();
    int id = FIRST_ID;
    for (int subject = 0; subject < counts.length; subject++) {
      List<String> own =
          requireNonNull(byId.get(panel.id(subject)), "the id must be the data's first column");
      for (int copy = 0; copy < counts[subject]; copy++) {
        id++;
        for (String row : own) {
          copies.add(id + row.substring(row.indexOf(',')));
        }
      }
    }
    return new ConformanceData(header, copies);
  }

  String text() {
    return header + "\n" + String.join("\n", rows) + "\n";
  }
}
