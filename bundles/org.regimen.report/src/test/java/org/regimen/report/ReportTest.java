package org.regimen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.data.InputException;
import org.regimen.engine.RunResults;
import org.regimen.report.store.Provenance;
import org.regimen.report.store.SavedTable;
import org.regimen.testing.StudyRunner;

/** Tests the report, the summary and the result tables, with an estimator that has known risks. */
class ReportTest {
  private static final String STUDY =
      """
      title: <script>t</script>
      data: {file: data.csv, id: id, time: t, treatment: a, outcome: y, time_unit: <b>weeks}
      strategies: {<script>: {set: 1}, =1+1: {set: 0}}
      bootstrap: {replicates: 100}
      analyses:
        first: {estimator: share, shift: 0.25}
        same: {estimator: share, shift: 0.25}
        apart: {estimator: share, shift: 0.375}
      """;

  @TempDir private Path folder;

  /** Eighty subjects, of whom a quarter have the outcome and half are treated. */
  private Path write(String study) throws IOException {
    String data =
        IntStream.range(0, 80)
            .mapToObj(i -> i + ",0," + i % 2 + "," + (i < 20 ? 1 : 0) + "\n")
            .collect(Collectors.joining("", "id,t,a,y\n", ""));
    RunResults results =
        new StudyRunner(folder, new EventShareEstimator()).run(study, data).results();
    return new ResultFolder(folder.resolve("out"))
        .write(results, new Provenance("1.0", Instant.EPOCH, Map.of()));
  }

  private SavedTable savedTable(String file) {
    return SavedTable.read(folder.resolve("out"), file, Integer.MAX_VALUE);
  }

  @Test
  void aPlugInIsReportedAndUsersTextStaysText() throws Exception {
    Path report = write(STUDY);
    assertThat(report)
        .content()
        .contains(
            ">&lt;script&gt;</td>\n<td class=\"number\">50.0 (",
            "Its own figure.",
            "Own (own.csv)",
            "Time (&lt;b&gt;weeks)",
            "A &amp; B &lt;1999&gt;.")
        .doesNotContain("<script", "<b>", "src=", "href=\"http");
    try (Stream<Path> files = Files.walk(report.resolveSibling(""))) {
      for (Path file : files.toList()) {
        if (file.toString().endsWith(".csv")) {
          assertThat(file).content().doesNotContainPattern("(?m)(^|,)\"?=");
        } else if (file.toString().endsWith(".svg")) {
          assertThat(
                  DocumentBuilderFactory.newInstance()
                      .newDocumentBuilder()
                      .parse(file.toFile())
                      .getElementsByTagName("script")
                      .getLength())
              .isZero();
        }
      }
    }
    Path stem = report.resolveSibling("figures/01-comparison-curves");
    BufferedImage image = ImageIO.read(Path.of(stem + ".png").toFile());
    try (PDDocument pdf = Loader.loadPDF(Path.of(stem + ".pdf").toFile())) {
      double inches = pdf.getPage(0).getMediaBox().getWidth() / 72.0;
      assertThat(inches * 25.4).isBetween(160.0, 185.0);
      assertThat(image.getWidth() / inches).isGreaterThan(299);
    }
  }

  @Test
  void analysesAreComparedOnTheirSharedResamples() throws IOException {
    assertThat(write(STUDY))
        .content()
        .contains(
            "\u201Cfirst\u201D and \u201Csame\u201D are compatible",
            "\u201Cfirst\u201D and \u201Capart\u201D disagree");
    // The two differ by the same amount in every resample, though each one's risk varies.
    SavedTable.Line gap =
        savedTable("comparisons.csv")
            .where("analysis", "first")
            .where("other", "apart")
            .where("estimand", "risk")
            .where("strategy", "=1+1")
            .lines()
            .get(0);
    assertThat(Stream.of("difference", "lower", "upper").map(gap::number))
        .allSatisfy(value -> assertThat(value).isCloseTo(-0.125, within(1e-12)));
    assertThat(folder.resolve("out/summary.txt"))
        .content()
        .contains("first and apart disagree")
        .doesNotContain("first and same disagree");
    write(STUDY.replace("shift: 0.375", "shift: 0.375, seed: 9"));
    assertThat(savedTable("comparisons.csv").texts("other")).containsOnly("same");
  }

  private String summary(String study) throws IOException {
    write(study);
    return Files.readString(folder.resolve("out/summary.txt")).replaceAll("\\s+", " ");
  }

  @Test
  void aGapThatIsCertainButNarrowIsNoDisagreement() throws IOException {
    // The risk has a standard error near sqrt(0.25 * 0.75 / 80) = 0.05, and the difference none.
    String study =
        STUDY.replace(
            "{estimator: share, shift: 0.375}", "{estimator: share, lift: 0.01, shift: 0.25}");
    assertThat(summary(study)).contains("All 3 pairs that share").doesNotContain("disagree");
    SavedTable.Line pair = savedTable("verdicts.csv").where("other", "apart").lines().get(0);
    assertThat(pair.number("study_p_value")).isCloseTo(1 / 101.0, within(1e-12));
    assertThat(summary(study.replace("0.01", "0.2"))).contains("first and apart disagree");
    SavedTable.Line gap =
        savedTable("comparisons.csv")
            .where("other", "apart")
            .where("estimand", "risk")
            .lines()
            .get(0);
    double se = savedTable("estimates.csv").lines().get(0).number("boot_se");
    assertThat(gap.number("size")).isCloseTo(0.2 / se, within(1e-9));
  }

  @Test
  void tooFewReplicatesGiveDifferencesButNoVerdict() throws IOException {
    String said =
        "No verdict on whether the analyses agree. A verdict needs 100 bootstrap replicates, and they share 99.";
    assertThat(summary(STUDY.replace("replicates: 100", "replicates: 99")))
        .contains(said)
        .doesNotContain("disagree", "compatible");
    assertThat(folder.resolve("out/report.html")).content().contains(said);
    assertThat(savedTable("comparisons.csv").texts("verdict")).isNotEmpty().containsOnly("none");
  }

  @Test
  void aDifferenceHasTheHigherLevelOfConfidenceInEitherOrder() throws IOException {
    assertThat(summary(STUDY.replace("same: {", "same: {confidence: 0.8, ")))
        .contains("95% intervals for first, apart; 80% intervals for same.");
    assertThat(savedTable("comparisons.csv").where("analysis", "same").texts("confidence"))
        .containsOnly("0.95");
    assertThat(savedTable("comparisons.csv").where("other", "same").texts("confidence"))
        .containsOnly("0.95");
  }

  @Test
  void theSummaryEndsInOneTableOfStrategiesByAnalyses() throws IOException {
    assertThat(summary(STUDY.replace("replicates: 100", "replicates: 0")))
        .contains(
            "The answer first same apart Risk (%) at 1 natural 25.0 25.0 25.0"
                + " <script> 50.0 50.0 62.5 =1+1 50.0 50.0 62.5"
                + " Risk difference (points) at 1, against natural"
                + " <script> 25.0 25.0 37.5 =1+1 25.0 25.0 37.5 There are no intervals");
  }

  @Test
  void aPlugInsTableDoesNotReplaceTheVerdicts() throws IOException {
    write(STUDY);
    assertThat(savedTable("verdicts.csv").texts("verdict"))
        .containsExactly("compatible", "disagree", "disagree");
    assertThat(savedTable("estimator-verdicts.csv").texts("mine")).containsExactly("1", "1", "1");
  }

  @Test
  void theCohortIsDescribedAndARiskRatioOfTwoHasItsEValue() throws IOException {
    write(STUDY);
    assertThat(
            savedTable("e-values.csv").where("analysis", "first").lines().get(0).number("e_value"))
        .isCloseTo(2 + Math.sqrt(2), within(1e-12));
    SavedTable.Line eligible = savedTable("stages.csv").where("stage", "eligible").lines().get(0);
    assertThat(Stream.of("subjects", "events").map(eligible::text)).containsExactly("80", "20");
    assertThat(
            savedTable("baseline.csv")
                .where("variable", "a")
                .where("group", "all")
                .where("level", "1")
                .texts("percent"))
        .containsExactly("50");
  }

  @Test
  void savedResultsGiveTheSameReportAndAChangedTableIsPointedOut() throws IOException {
    Path report = write(STUDY.replaceAll("(?s)  same:.*", ""));
    String before = Files.readString(report);
    Files.delete(report);
    Files.delete(folder.resolve("data.csv"));
    assertThat(new ResultFolder(folder.resolve("out")).rewriteReport()).hasContent(before);
    Path estimates = report.resolveSibling("estimates.csv");
    Files.writeString(estimates, Files.readString(estimates).replace("0.25", "0.26"));
    assertThat(new ResultFolder(folder.resolve("out")).rewriteReport())
        .content()
        .containsPattern("class=\"warning\">[^<]*estimates.csv");
    assertThatThrownBy(() -> new ResultFolder(folder).rewriteReport())
        .isInstanceOf(InputException.class);
  }
}
