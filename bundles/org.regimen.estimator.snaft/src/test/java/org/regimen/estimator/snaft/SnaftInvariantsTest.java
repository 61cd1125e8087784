package org.regimen.estimator.snaft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.api.Estimate;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.testing.CohortDraws;
import org.regimen.testing.NestedAftCohort;
import org.regimen.testing.ResultLookup;
import org.regimen.testing.StudyRunner;

/** What must hold whatever the data. */
class SnaftInvariantsTest {
  @TempDir Path folder;

  @Property(seed = "2005", tries = 300)
  void anEventCountsExactlyWhereHIsWithinK(
      @ForAll @IntRange(max = 20) int untreated,
      @ForAll @IntRange(min = 1, max = 20) int treated,
      @ForAll @IntRange(max = 20) int spare,
      @ForAll @DoubleRange(min = -3, max = 3) double psi) {
    int planned = untreated + treated + spare;
    boolean within = untreated + treated * Math.exp(psi) <= planned * Math.min(1, Math.exp(psi));
    TreatmentDurations durations = new TreatmentDurations(untreated, treated, planned);
    assertThat(durations.uncensoredRange().contains(psi)).isEqualTo(within);
    assertThat(durations.mirrored().uncensoredRange().contains(-psi)).isEqualTo(within);
  }

  @Property(seed = "2005", tries = 200)
  void theSweepEqualsADirectSum(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int size) {
    CohortDraws draws = new CohortDraws(seed);
    List<PsiRange> spans =
        Stream.generate(
                () -> new PsiRange(Math.rint(draws.normal(-1, 3)), Math.rint(draws.normal(1, 3))))
            .limit(size)
            .toList();
    PsiSweep.Tally tally =
        new PsiSweep.Tally() {
          private double sum;

          @Override
          public void change(int item, int sign) {
            sum += sign * Math.pow(2, item);
          }

          @Override
          public Score score() {
            return new Score(sum, 1, 0);
          }
        };
    ScoreStepFunction steps = new PsiSweep(spans, new PsiRange(-3, 3)).run(tally, tally.score());
    for (double psi : new double[] {-2.5, -1.5, -0.5, 0.5, 1.5, 2.5}) {
      assertThat(steps.at(psi).value())
          .isEqualTo(
              IntStream.range(0, size)
                  .filter(i -> spans.get(i).contains(psi))
                  .mapToDouble(i -> Math.pow(2, i))
                  .sum());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hazard_ratio: true", "modifiers: male", "common_end: 9"})
  void aCountOfTwoIsTwoPeople(String key) {
    assertReplicateIsAPhysicalResample(
        SnaftStudies.NEVER_AND_ALWAYS + "report_at: [2]\n" + SnaftStudies.simulated(key),
        NestedAftCohort.of(-0.7).cohort(600, 3));
  }

  @Test
  void aCountOfTwoIsTwoTiedPeopleInTheLogRankTest() {
    assertReplicateIsAPhysicalResample(
        CrossoverTest.ROLES + SnaftStudies.analysis("instrument: arm"),
        CrossoverTest.trial(200, -0.5, 100, 2));
  }

  private void assertReplicateIsAPhysicalResample(String study, String data) {
    StudyRunner runner = new StudyRunner(folder, new Snaft());
    ResultLookup counted = runner.run("seed: 7\nbootstrap: {replicates: 1}\n" + study, data);
    double[] copied =
        runner.run(study, StudyRunner.resample(data, 7, 1)).analysis().estimates().stream()
            .mapToDouble(EstimateRow::estimate)
            .toArray();
    assertThat(Arrays.stream(copied).allMatch(Double::isFinite)).isTrue();
    assertThat(counted.analysis().replicates().get(0).values())
        .containsExactly(copied, within(1e-6));
  }

  @Test
  void aMaximumFollowUpEqualsACutWhenAllEnterAtZero() {
    StudyRunner runner = new StudyRunner(folder, new Snaft());
    String data = NestedAftCohort.of(-0.7).cohort(600, 3);
    ResultLookup table =
        runner.run(
            SnaftStudies.simulated("treatment_model: ill + marker", "max_follow_up: [6, 3.5]"),
            data);
    List<EstimateRow> cuts =
        Stream.of("3.5", "6")
            .map(
                at ->
                    runner
                        .run(
                            SnaftStudies.simulated(
                                "treatment_model: ill + marker", "cut_at: " + at),
                            data)
                        .row("psi", "", "therapy"))
            .toList();
    assertThat(table.column("psi-by-follow-up", "max_follow_up")).containsExactly(3.5, 6);
    assertThat(table.column("psi-by-follow-up", "estimate"))
        .containsExactly(cuts.stream().mapToDouble(EstimateRow::estimate).toArray());
    assertThat(table.column("psi-by-follow-up", "upper"))
        .containsExactly(cuts.stream().mapToDouble(row -> row.interval().upper()).toArray());
  }

  @Test
  void theUnitAndOriginOfTimeDoNotMatter() {
    StudyRunner runner = new StudyRunner(folder, new Snaft());
    String data = NestedAftCohort.of(-0.7).cohort(600, 3);
    String shifted =
        SnaftStudies.simulated("trial_length: 0.4")
            .replace("start: from", "start: s\n  derive: {s: from / 10 + male, t: to / 10 + male}")
            .replace("stop: to", "stop: t")
            .replace("planned_end: end", "planned_end: end / 10 + male");
    assertThat(runner.run(shifted, data).row("psi", "", "therapy").estimate())
        .isCloseTo(
            runner
                .run(SnaftStudies.simulated("trial_length: 4"), data)
                .row("psi", "", "therapy")
                .estimate(),
            within(1e-9));
  }

  @Test
  void theUnitAndOriginOfAModifierDoNotMatter() {
    StudyRunner runner = new StudyRunner(folder, new Snaft());
    String data = new NestedAftCohort(-0.7, 0, 0.9).cohort(1000, 3);
    EstimateRow plain =
        runner.run(SnaftStudies.simulated("modifiers: male"), data).row("psi", "", "therapy:male");
    EstimateRow scaled =
        runner
            .run(SnaftStudies.simulated("modifiers: I(500 * male + 200)"), data)
            .row("psi", "", "therapy:I(500 * male + 200)");
    assertThat(500 * scaled.estimate()).isCloseTo(plain.estimate(), within(0.01));
    assertThat(500 * scaled.interval().lower()).isCloseTo(plain.interval().lower(), within(0.01));
  }

  @Test
  void oneRowASubjectIsSplitForTheCensoringModel() {
    StudyRunner runner = new StudyRunner(folder, new Snaft());
    String study =
        "data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y, censoring: c, planned_end: 5}\n"
            + SnaftStudies.analysis("treatment_model: 1", "weights: {censoring: {denominator: 1}}");
    ResultLookup run =
        runner.run(study, "id,a,t,y,c\n1,0,2.5,1,0\n2,0,2,0,1\n3,1,5,0,0\n4,1,1.5,1,0\n");
    // One loss in 2 + 2 + 4 + 1 periods, so the events have weights (9/8)^2 and 9/8.
    assertThat(SnaftStudies.curveAt(run, "score", 0))
        .isCloseTo((9.0 / 8 - 81.0 / 64) / 2, within(1e-7));
  }

  @Test
  void theExampleIsItsGeneratorsCohortAndCoversTheTruth() throws IOException {
    assertThat(Files.readString(StudyRunner.example("nested-aft/cohort.csv")))
        .isEqualTo(SnaftStudies.example());
    ResultLookup run =
        new StudyRunner(folder, new Snaft())
            .run(StudyRunner.example("nested-aft/study.yaml"), Optional.empty());
    Estimate.Interval interval = run.row("psi", "", "therapy").interval();
    assertThat(-0.7).isBetween(interval.lower(), interval.upper());
    assertThat(run.warnings()).isEmpty();
  }
}
