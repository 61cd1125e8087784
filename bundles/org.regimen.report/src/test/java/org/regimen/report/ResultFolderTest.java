package org.regimen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.engine.RunResults;
import org.regimen.report.store.Provenance;
import org.regimen.testing.StudyRunner;

/** Tests that a run's tables are kept when its report cannot be written. */
class ResultFolderTest {
  private static final String STUDY =
      """
      data: {file: data.csv, id: id, stop: to, treatment: a, outcome: y}
      strategies: {all: {set: 1}}
      analyses: {first: {estimator: share, shift: 0.25}}
      """;

  @TempDir private Path folder;

  @Test
  void aFailedReportLeavesTheTablesFromWhichItCanBeMadeLater() throws IOException {
    RunResults results =
        new StudyRunner(folder, new EventShareEstimator())
            .run(STUDY, "id,to,a,y\n1,1,0,1\n2,2,1,0\n")
            .results();
    Provenance provenance = new Provenance("1.0", Instant.EPOCH, Map.of());
    Path out = folder.resolve("out");
    Path report = new ResultFolder(out).write(results, provenance);
    ResultFolder failing =
        new ResultFolder(
            out,
            (run, into) -> {
              Files.writeString(into.resolve(HtmlReport.FILE), "half a report");
              throw new IllegalStateException("no font");
            });
    assertThatThrownBy(() -> failing.write(results, provenance))
        .isInstanceOf(ResultFolder.ReportFailure.class)
        .hasMessageContainingAll("tables are saved", "no font");
    assertThat(report).doesNotExist();
    assertThat(out.resolve("estimates.csv")).content().contains("first,risk,all");
    assertThat(new ResultFolder(out).rewriteReport()).content().contains("</html>");
  }
}
