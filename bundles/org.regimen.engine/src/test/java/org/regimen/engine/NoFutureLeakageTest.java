package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Tests on random subjects and visits that no prepared row has a covariate value from after its
 * start.
 */
class NoFutureLeakageTest {
  private static final String SEEN = "id,start,sex,x,z,a,began,ill,fell,m,labs.time,rx.time,mean";

  private record Person(int id, int entry, int exit, int died, int began, int fell) {}

  private record Visit(int id, int day, int value) {}

  private record RandomCohort(List<Person> people, List<Visit> labs, List<Visit> prescriptions) {
    static RandomCohort draw(Random random) {
      RandomCohort randomCohort =
          new RandomCohort(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      for (int id = 1; id <= 6; id++) {
        int entry = random.nextInt(8);
        randomCohort.people.add(
            new Person(
                id,
                entry,
                entry + 1 + random.nextInt(40),
                random.nextInt(2),
                random.nextInt(60),
                random.nextInt(60)));
        for (int day = -4; day < 55; day++) {
          visit(randomCohort.labs, id, day, random);
          visit(randomCohort.prescriptions, id, day, random);
        }
      }
      return randomCohort;
    }

    private static void visit(List<Visit> visits, int id, int day, Random random) {
      if (random.nextInt(6) == 0 || day == -4) {
        visits.add(new Visit(id, day, random.nextInt(5)));
      }
    }

    /**
     * This cohort up to a time, with different data after it. Subjects who were followed past that
     * time still are.
     */
    RandomCohort withFuture(int now, RandomCohort other, Random random) {
      IntUnaryOperator later = time -> time <= now ? time : now + 1 + random.nextInt(20);
      return new RandomCohort(
          people.stream()
              .map(
                  p ->
                      p.exit <= now
                          ? p
                          : new Person(
                              p.id,
                              p.entry,
                              Math.max(p.entry + 1, later.applyAsInt(p.exit)),
                              random.nextInt(2),
                              later.applyAsInt(p.began),
                              later.applyAsInt(p.fell)))
              .toList(),
          splice(labs, other.labs, now),
          splice(prescriptions, other.prescriptions, now));
    }

    private static List<Visit> splice(List<Visit> past, List<Visit> future, int now) {
      return Stream.concat(
              past.stream().filter(v -> v.day <= now), future.stream().filter(v -> v.day > now))
          .toList();
    }

    /** Subject 7 has an event, and subject 8 is treated, whatever the others do. */
    List<String> rows(Path folder, String keys, String columns, Random order) {
      Stream<String> lines =
          people.stream()
              .map(
                  p ->
                      "%d,%d,%d,%d,%d,%d,%d"
                          .formatted(p.id, p.id % 2, p.entry, p.exit, p.died, p.began, p.fell));
      return new PersonTimeFixture(folder)
          .with("v.csv", csv("id,day,x", labs.stream().map(RandomCohort::line), order))
          .with("w.csv", csv("id,day,z", prescriptions.stream().map(RandomCohort::line), order))
          .rows(
              keys,
              csv("id,sex,entry,exit,y,began,fell", lines, order) + "7,0,0,1,1,,\n8,0,0,1,0,0,\n",
              columns);
    }

    /** The value 0 stands for an empty cell. */
    private static String line(Visit visit) {
      return visit.id + "," + visit.day + "," + (visit.value == 0 ? "" : visit.value);
    }

    private static String csv(String header, Stream<String> lines, Random order) {
      List<String> shuffled = new ArrayList<>(lines.toList());
      Collections.shuffle(shuffled, order);
      return header + "\n" + String.join("\n", shuffled) + "\n";
    }
  }

  private static final String KEYS =
      "start: entry, stop: exit, outcome: y, onsets: {a: began, ill: fell}, measured: {m: x}, derive: {mean: cummean(x)},"
          + " visits: {labs: {file: v.csv, time: day}, rx: {file: w.csv, time: day}}";

  private static String anyKeys(Random random) {
    return KEYS
        + (random.nextInt(4) > 0 ? ", grid: " + (1 + random.nextInt(9)) : "")
        + List.of("", ", carry_forward: [x, z]", ", carry_forward: x, carry_limit: 6")
            .get(random.nextInt(3))
        + List.of("", ", lost_after: 9", ", lost_after: 12, lost_without: x").get(random.nextInt(3))
        + ", covariates_first: "
        + random.nextBoolean();
  }

  /**
   * The part of a row that is known at a time. That is all of a row that has ended, and all but the
   * first four cells, which describe its end, of a row that has only begun.
   */
  private static Optional<String> knownAt(int now, String row) {
    String[] cells = row.split(",", 7);
    if (Integer.parseInt(cells[0]) <= now) {
      return Optional.of(row);
    }
    return Optional.of(row.split(",", 5)[4]).filter(begun -> Integer.parseInt(cells[5]) <= now);
  }

  @Property(tries = 100, seed = "8")
  void anotherFutureChangesNoRowThatHasBegun(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    RandomCohort randomCohort = RandomCohort.draw(random);
    int now = random.nextInt(35);
    RandomCohort changed = randomCohort.withFuture(now, RandomCohort.draw(random), random);
    String keys = anyKeys(random);
    inFolder(
        folder -> {
          String columns =
              "stop,y,exit," + (keys.contains("lost_after") ? "censoring," : "y,") + SEEN;
          Function<RandomCohort, List<String>> known =
              one ->
                  one.rows(folder, keys, columns, random).stream()
                      .flatMap(row -> knownAt(now, row).stream())
                      .toList();
          assertThat(known.apply(changed)).isNotEmpty().isEqualTo(known.apply(randomCohort));
        });
  }

  @Property(tries = 30, seed = "9")
  void agreesWithASearchOfAllVisitsForEachRow(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    RandomCohort randomCohort = RandomCohort.draw(random);
    int grid = 1 + random.nextInt(9);
    List<String> expected = new ArrayList<>();
    for (Person person : randomCohort.people) {
      for (int start = person.entry; start < person.exit; start = (start / grid + 1) * grid) {
        int now = start;
        int stop = Math.min(person.exit, (start / grid + 1) * grid);
        String x =
            randomCohort.labs.stream()
                .filter(v -> v.id == person.id && v.day <= now && v.value != 0)
                .max(Comparator.comparingInt(Visit::day))
                .map(v -> Integer.toString(v.value))
                .orElse("");
        expected.add(
            "%d,%d,%d,%s,%d,%d"
                .formatted(
                    person.id,
                    start,
                    stop,
                    x,
                    person.began <= start ? 1 : 0,
                    stop == person.exit ? person.died : 0));
      }
    }
    expected.addAll(List.of("7,0,1,,0,1", "8,0,1,,1,0"));
    String keys = KEYS + ", carry_forward: x, covariates_first: false, grid: " + grid;
    inFolder(
        folder ->
            assertThat(randomCohort.rows(folder, keys, "id,start,stop,x,a,y", random))
                .isEqualTo(expected));
  }

  private static void inFolder(Consumer<Path> work) throws IOException {
    Path folder = Files.createTempDirectory("regimen");
    try {
      work.accept(folder);
    } finally {
      for (String name : List.of("s.yaml", "d.csv", "v.csv", "w.csv", "")) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
  }
}
