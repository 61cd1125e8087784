package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.report.ResultFolder;
import org.regimen.report.RunView;
import org.regimen.report.figure.LineChart;
import org.regimen.report.figure.NumbersAtRisk;
import org.regimen.report.page.ReportBlock;
import org.regimen.report.store.Provenance;
import org.regimen.testing.StudyRunner;

/** Tests the numbers at risk under a weighted Kaplan-Meier figure, by counting four subjects. */
class NumbersAtRiskTest {
  private static final String STUDY =
      """
      data: {file: data.csv, id: id, start: from, stop: to, treatment: a, outcome: y}
      strategies: {never: {set: 0}, always: {set: 1}}
      weights: {treatment: {denominator: 1}}
      analyses: {curves: {estimator: ipw-kaplan-meier}}
      """;

  /**
   * Subject 1 is always treated, 2 starts at time 1, 3 dies untreated at 1.5, and 4 never starts.
   */
  private static final String DATA =
      """
      id,from,to,a,y
      1,0,1,1,0
      1,1,2,1,1
      2,0,1,0,0
      2,1,2,1,0
      3,0,1,0,0
      3,1,1.5,0,1
      4,0,1,0,0
      4,1,2,0,0
      """;

  @TempDir private Path folder;

  @Test
  void weightedCurvesCountThoseWhoStillFollowEachStrategy() throws IOException {
    Path out = folder.resolve("out");
    new ResultFolder(out)
        .write(
            new StudyRunner(folder, BuiltInEstimatorFixture.estimators())
                .run(STUDY, DATA)
                .results(),
            new Provenance("1.0", Instant.EPOCH, Map.of()));
    ReportBlock first = RunView.of(out).tabs().get(1).parts().get(0).blocks().get(0);
    LineChart chart = (LineChart) ((ReportBlock.Figure) first).chart();
    Map<String, double[]> counts =
        chart.atRisk().stream()
            .collect(
                Collectors.toMap(
                    NumbersAtRisk::line,
                    row -> DoubleStream.of(0, 1, 1.2, 1.5, 2).map(row::at).toArray()));
    assertThat(counts.get("natural")).containsExactly(4, 4, 4, 4, 3);
    assertThat(counts.get("never")).containsExactly(3, 3, 2, 2, 1);
    assertThat(counts.get("always")).containsExactly(1, 1, 1, 1, 1);
  }
}
