package org.regimen.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests that results saved by the first release still open. Never regenerate the resource: it is
 * that release's output, without the report and its figures.
 */
class ResultsCompatibilityTest {
  @TempDir private Path folder;

  @Test
  void resultsOfFormat1GiveTheirReportAndStayAsTheyWere() throws Exception {
    Path saved = Path.of(getClass().getResource("/results-format-1").toURI());
    List<Path> files;
    try (Stream<Path> listed = Files.list(saved)) {
      files = listed.map(Path::getFileName).toList();
    }
    for (Path file : files) {
      Files.copy(saved.resolve(file), folder.resolve(file));
    }

    assertThat(new ResultFolder(folder).rewriteReport())
        .content(StandardCharsets.UTF_8)
        .contains(
            "Saved in format 1",
            ">never</td>\n<td class=\"number\">38.4 (25.8, 32.3)<",
            ">treated</td>\n<td class=\"number\"></td>\n<td class=\"number\">1.00 (0.50, 2.01)<",
            "Run the study again for a verdict.",
            "Differences between analyses",
            "<svg")
        .doesNotContain("not as the run wrote them");
    assertThat(files)
        .filteredOn(file -> !file.toString().equals("run.yaml"))
        .hasSize(18)
        .allSatisfy(
            file -> assertThat(folder.resolve(file)).hasSameBinaryContentAs(saved.resolve(file)));
    assertThat(folder.resolve("run.yaml"))
        .content()
        .contains("results_format: 1", "2026-12-20T05:03:25Z");
  }
}
