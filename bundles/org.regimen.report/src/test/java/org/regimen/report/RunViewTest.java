package org.regimen.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.report.figure.Drawing;
import org.regimen.report.figure.LineChart;
import org.regimen.report.figure.NumbersAtRisk;
import org.regimen.report.page.ReportBlock;
import org.regimen.report.store.Provenance;
import org.regimen.testing.StudyRunner;

/** Tests the blocks and charts that the workbench gets from saved runs. */
class RunViewTest {
  private static final String STUDY =
      """
      data: {file: data.csv, id: id, start: from, stop: to, treatment: a, outcome: y}
      report_at: [1]
      strategies: {all: {set: 1}}
      analyses:
        first: {estimator: share, shift: 0.25}
      """;

  /** Follow-up is (0, 1], (0, 3] in two rows, (0, 2] and, entering late, (1, 3]. */
  private static final String DATA =
      "id,from,to,a,y\n1,0,1,0,1\n2,0,2,1,0\n2,2,3,1,0\n3,0,2,0,0\n4,1,3,1,0\n";

  @TempDir private Path folder;

  private Path run(String name, String study) throws IOException {
    new ResultFolder(folder.resolve(name))
        .write(
            new StudyRunner(folder, new EventShareEstimator()).run(study, DATA).results(),
            new Provenance("1.0", Instant.EPOCH, Map.of()));
    return folder.resolve(name);
  }

  private static LineChart risks(Path run) throws IOException {
    return (LineChart)
        ((ReportBlock.Figure) RunView.of(run).tabs().get(1).parts().get(0).blocks().get(0)).chart();
  }

  @Test
  void thoseWhoLeaveAtATimeAreAtRiskThenAndThoseWhoEnterAreNot() throws IOException {
    NumbersAtRisk atRisk = risks(run("a", STUDY)).atRisk().get(0);
    assertThat(DoubleStream.of(0, 0.5, 1, 1.5, 2, 2.5, 3, 4).map(atRisk::at).toArray())
        .containsExactly(3, 3, 3, 3, 3, 2, 2, 0);
  }

  @Test
  void aFiguresNumbersAndHintsAreThoseOfItsCurves() throws IOException {
    LineChart chart = risks(run("a", STUDY));
    assertThat(chart.numbers()).contains(List.of("", "all", "Risk (%)", "1", "50", "", "", "3"));
    assertThat(chart.draw().nearest(Drawing.WIDTH, 0).orElseThrow().text().get())
        .isEqualTo("all\nTime: 1\nRisk (%): 50");
    assertThat(chart.between(0.5, 1).numbers()).hasSize(3);
  }

  @Test
  void twoRunsShowTheirChangedLinesAndEstimates() throws IOException {
    List<List<String>> rows =
        RunView.compare(run("a", STUDY), run("b", STUDY.replace("0.25", "0.5"))).stream()
            .filter(ReportBlock.TableBlock.class::isInstance)
            .flatMap(table -> ((ReportBlock.TableBlock) table).rows().stream())
            .toList();
    assertThat(rows)
        .filteredOn(row -> row.get(0).startsWith("Run"))
        .extracting(row -> row.get(0) + row.get(1))
        .containsExactly("Run A6", "Run B6");
    assertThat(rows)
        .filteredOn(row -> row.get(1).equals("Risk") && row.get(2).startsWith("all"))
        .extracting(row -> row.subList(3, 6))
        .containsExactly(List.of("0.5000", "0.7500", "0.25"));
  }

  @Test
  void anEditedResultIsFlagged() throws IOException {
    Path run = run("a", STUDY);
    Files.writeString(
        run.resolve("estimates.csv"),
        Files.readString(run.resolve("estimates.csv")).replace("0.25", "0.35"));
    assertThat(
            ((ReportBlock.TextBlock) RunView.of(run).tabs().get(0).parts().get(0).blocks().get(0))
                .text())
        .contains("not as the run wrote them", "estimates.csv");
  }
}
