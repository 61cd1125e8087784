package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.regimen.api.Estimand;
import org.regimen.api.Finding;
import org.regimen.api.Key;
import org.regimen.data.Numbers;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/**
 * Tests that estimates do not depend on the shape or the time unit in which a cohort is written. An
 * estimator's bundle registers its analyses in src/test/invariance.txt, one to a line after the
 * name of a design.
 */
class InvarianceTest {
  /** The tolerance for rows that differ only in the unit of time. */
  private static final double ROUNDING = 1e-6;

  /**
   * The tolerance for a risk, or for a restricted mean as a share of follow-up, when events move
   * within a month.
   */
  private static final double ON_A_RISK = 0.025;

  /** The tolerance for the logarithm of a ratio, when events move within a month. */
  private static final double ON_A_LOG_RATIO = 0.06;

  private static final Pattern NAMES_A_KEY = Pattern.compile("grid|data\\.interval|data\\.start");
  private static final DataShape.Coding MONTHS = new DataShape.Coding(1, false);
  private static final List<DataShape.Coding> OTHER_UNITS =
      List.of(new DataShape.Coding(7, true), new DataShape.Coding(0.1, false));

  @TempDir private Path folder;

  /** The estimates on a scale free of the unit, and the warnings or errors. */
  private record Answer(Map<Key, Double> values, List<String> objections) {
    /**
     * Whether this answer has a warning or error that the other lacks, and that names a study key
     * with which to mend the rows. Numbers and text in brackets are ignored.
     */
    boolean objectsBeyond(Answer other) {
      UnaryOperator<String> words = text -> text.replaceAll("\\(.*?\\)|[\\d.]", "");
      List<String> known = other.objections().stream().map(words).toList();
      return objections.stream()
          .filter(NAMES_A_KEY.asPredicate())
          .map(words)
          .anyMatch(text -> !known.contains(text));
    }
  }

  static List<Arguments> registered() throws IOException {
    List<Arguments> analyses = new ArrayList<>();
    try (DirectoryStream<Path> bundles =
        Files.newDirectoryStream(Path.of(".."), "org.regimen.estimator.*")) {
      for (Path bundle : bundles) {
        List<String> lines = Files.readAllLines(bundle.resolve("src/test/invariance.txt"));
        assertThat(lines).as("the analyses of %s", bundle).isNotEmpty();
        for (String line : lines) {
          String[] parts = line.split(": ", 2);
          analyses.add(
              Arguments.of(
                  SimulatedPerson.TreatmentTiming.valueOf(parts[0].toUpperCase(Locale.ROOT)),
                  parts[1]));
        }
      }
    }
    return analyses;
  }

  private static List<SimulatedPerson> people(SimulatedPerson.TreatmentTiming design) {
    return SimulatedPerson.cohort(design, 1000, 14);
  }

  private Answer answer(
      SimulatedPerson.TreatmentTiming design,
      List<SimulatedPerson> people,
      DataShape shape,
      DataShape.Coding wanted,
      String analyses) {
    DataShape.Coding spelling = shape.supportedCoding(wanted);
    double end = spelling.time(SimulatedPerson.MONTHS);
    StudyRunner runner = new StudyRunner(folder, BuiltInEstimatorFixture.estimators());
    if (shape.keys(design, spelling).contains("visits.csv")) {
      runner.write("visits.csv", DataShape.visits(people, spelling));
    }
    String study =
        """
        data: {file: data.csv, id: id, treatment: a, outcome: y, censoring: c, planned_end: %s, %s}
        strategies: {never: {set: 0}, always: {set: 1}}
        reference: never
        analyses: {%s}
        """
            .formatted(Numbers.format(end), shape.keys(design, spelling), analyses);
    StudyPlan plan = runner.check(study, shape.data(people, spelling));
    if (!plan.isRunnable()) {
      return new Answer(Map.of(), ResultLookup.lines(plan.findings(), Finding.Severity.ERROR));
    }
    ResultLookup run = runner.run(plan);
    Map<Key, Double> values = new HashMap<>();
    for (EstimateRow row : run.analysis().estimates()) {
      Estimand estimand = row.key().estimand();
      if (estimand.equals(Estimand.RISK) || estimand.equals(Estimand.RESTRICTED_MEAN)) {
        values.put(row.key(), row.estimate() / (estimand.equals(Estimand.RISK) ? 1 : end));
      } else if (estimand.kind() == Estimand.Kind.RATIO) {
        values.put(row.key(), Math.log(row.estimate()));
      }
    }
    return new Answer(values, run.warnings());
  }

  /** The quantities that differ by more than they may. */
  private static List<String> differences(Answer expected, Answer found, boolean exact) {
    List<String> differences = new ArrayList<>();
    expected
        .values()
        .forEach(
            (key, value) -> {
              boolean ratio = key.estimand().kind() == Estimand.Kind.RATIO;
              double tolerance = exact ? ROUNDING : ratio ? ON_A_LOG_RATIO : ON_A_RISK;
              double other = found.values().getOrDefault(key, Double.NaN);
              if (Double.isFinite(value) && !(Math.abs(other - value) <= tolerance)) {
                differences.add(key + " is " + other + ", not " + value);
              }
            });
    return differences;
  }

  @ParameterizedTest
  @MethodSource("registered")
  void everyShapeGivesOneAnswerOrIsObjectedToByName(
      SimulatedPerson.TreatmentTiming design, String analysis) {
    List<SimulatedPerson> people = people(design);
    String analyses = "main: " + analysis;
    Answer expected = answer(design, people, DataShape.START_STOP, MONTHS, analyses);
    assertThat(expected.values().values())
        .as("%s", expected.objections())
        .anyMatch(Double::isFinite);

    Map<DataShape.Coding, Answer> sameRows = new HashMap<>();
    List<String> faults = new ArrayList<>();
    for (DataShape shape : DataShape.values()) {
      for (DataShape.Coding spelling : codingsToTest(shape)) {
        Answer found = answer(design, people, shape, spelling, analyses);
        boolean exact = shape.givesTheSameRows() && !spelling.emptyWhenLost();
        boolean excused = !shape.givesTheSameRows() && found.objectsBeyond(expected);
        List<String> differences = new ArrayList<>(differences(expected, found, exact));
        if (shape.givesTheSameRows()) {
          differences.addAll(
              differences(sameRows.computeIfAbsent(spelling, first -> found), found, true));
        }
        if (!differences.isEmpty() && !excused) {
          faults.add("%s, %s: %s %s".formatted(shape, spelling, differences, found.objections()));
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  /**
   * Returns the codings to try. A shape that gives the reference's rows skips months, because the
   * other units test everything that months would.
   */
  private static List<DataShape.Coding> codingsToTest(DataShape shape) {
    return shape.givesTheSameRows()
        ? OTHER_UNITS
        : Stream.concat(Stream.of(MONTHS), OTHER_UNITS.stream())
            .map(shape::supportedCoding)
            .distinct()
            .toList();
  }

  @ParameterizedTest
  @MethodSource("registered")
  void aCaseCohortSampleGivesTheCohortsAnswerOrIsRefused(
      SimulatedPerson.TreatmentTiming design, String analysis) {
    List<SimulatedPerson> people = people(design);
    List<SimulatedPerson> sample = people.stream().filter(p -> p.member() + p.died() > 0).toList();
    String sized = "cohort_size: " + people.size() + ", subcohort: sub";
    String analyses =
        "main: %s, design: {estimator: case-cohort, %s}"
            .formatted(analysis.replace("subcohort: sub", sized), sized);
    Answer found = answer(design, sample, DataShape.START_STOP, MONTHS, analyses);
    if (analysis.contains("subcohort: sub")) {
      Answer whole = answer(design, people, DataShape.START_STOP, MONTHS, "main: " + analysis);
      assertThat(found.values()).isNotEmpty().isEqualTo(whole.values());
    } else {
      assertThat(found.values()).isEmpty();
      assertThat(found.objections())
          .singleElement()
          .asString()
          .contains("a subcohort and the cases of a cohort of 1000");
    }
  }
}
