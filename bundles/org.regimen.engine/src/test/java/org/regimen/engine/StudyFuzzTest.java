package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.api.Finding;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.StudyPlan;

/** Whatever is typed into a study, checking it gives rows or an error with a place and a remedy. */
class StudyFuzzTest {
  private static final String STUDY =
      """
      data: {file: d.csv, id: id, start: entry, stop: exit, treatment: a, outcome: y, grid: 1,
        onsets: {a: began}, visits: {v: {file: v.csv, time: day}}, carry_forward: [x],
        measured: {m: x}, lost_after: 2, eligible: exit > 0, derive: {z: 'lag(x)'}}
      strategies: {'s {k}': {start_when: z < k, each: {k: &k [1, 2]}}}
      report_at: *k
      analyses: {main: {estimator: share, model: a + z}}
      """;
  private static final List<MatchResult> WORDS =
      Pattern.compile("[\\w.]+|\\S").matcher(STUDY).results().toList();

  @Test
  void oneWordInPlaceOfAnother(@TempDir Path folder) {
    new PersonTimeFixture(folder).with("v.csv", "id,day,x\n1,0,5\n2,0,6\n2,1.5,\n");
    Random random = new Random(11);
    int runnable = 0;
    for (int k = 0; k < 400; k++) {
      MatchResult word = WORDS.get(random.nextInt(WORDS.size()));
      String study =
          STUDY.substring(0, word.start())
              + WORDS.get(random.nextInt(WORDS.size())).group()
              + STUDY.substring(word.end());
      StudyPlan plan =
          new ShareEstimatorFixture(folder)
              .check(study, "id,entry,exit,y,began\n1,0,1.5,1,1\n2,0,4,0,\n");
      assertThat(plan.findings().stream().map(AnalysisFinding::finding))
          .as(study)
          .filteredOn(finding -> finding.severity() == Finding.Severity.ERROR)
          .allMatch(
              error ->
                  error.where().matches("(s\\.yaml|[dv]\\.csv).*") && !error.remedy().isEmpty());
      assertThat(plan.preparedRows().isPresent() || !plan.isRunnable()).as(study).isTrue();
      runnable += plan.isRunnable() ? 1 : 0;
    }
    assertThat(runnable).isBetween(10, 200);
  }
}
