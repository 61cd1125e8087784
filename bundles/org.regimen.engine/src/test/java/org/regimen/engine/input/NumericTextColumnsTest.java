package org.regimen.engine.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.Column;
import org.regimen.engine.ShareEstimatorFixture;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;

/**
 * Tests columns of codes such as 0389 or 250.10, which reading as numbers would change or merge.
 */
class NumericTextColumnsTest {
  private static final String ROWS =
      """
      id,t,a,y,icd,sub,month,zip
      1,1,0,0,0389,"250.0",01,02134
      2,2,1,1,0389,"250.00",02,10001
      3,3,0,1,389,"250.1",10,02139
      4,4,1,0,4280,"250.10",02,10001
      """;

  @TempDir private Path folder;

  private static String study(String keys, String model) {
    return "data: {file: d.csv, id: id, stop: t, treatment: a, outcome: y%s}\nanalyses: {main: {estimator: share, model: '%s'}}\n"
        .formatted(keys, model);
  }

  private Panel panel(String keys, String model) {
    return new ShareEstimatorFixture(folder).analysis(study(keys, model), ROWS).cohort().panel();
  }

  private List<String> warnings(String study, String rows) {
    return new ShareEstimatorFixture(folder).warnings(study, rows);
  }

  @Test
  void aQuotedCodeSelectsItsOwnSubjects() {
    assertThat(panel(", eligible: icd == \"0389\"", "a").subjects()).isEqualTo(2);
    assertThat(panel(", eligible: sub != \"250.0\"", "a").subjects()).isEqualTo(3);
    assertThat(panel(", eligible: zip != \"02134\"", "a").subjects()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"icd == 0389, 0389", "sub == 250.00, 250.00", "icd %in% c(389), 389"})
  void aNumberThatCouldBeTwoCodesIsRefused(String condition, String code) {
    assertThat(
            new ShareEstimatorFixture(folder)
                .errors(study(", eligible: '" + condition + "'", "a"), ROWS))
        .singleElement()
        .asString()
        .contains("quote the code, as in \"" + code + "\"", "as.numeric(");
  }

  @Test
  void asNumericGivesTheNumbersThatCodesSpell() {
    Panel panel = panel("", "as.numeric(icd)");
    assertThat(panel.values(panel.compile(Expression.parse("as.numeric(icd)", ""))))
        .containsExactly(389, 389, 389, 4280);
    assertThat(warnings(study("", "as.numeric(icd)"), ROWS)).isEmpty();
  }

  @Test
  void categoriesKeepTheirSpelling() {
    Panel panel = panel("", "factor(sub) + factor(zip)");
    assertThat(panel.input("sub").orElseThrow().levels()).hasSize(4);
    assertThat(panel.input("zip").orElseThrow().levels())
        .containsExactly("02134", "02139", "10001");
    assertThat(warnings(study("", "factor(zip) + factor(icd)"), ROWS)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"log(month)", "I(month == 2)", "I(lag(month) > 1) + factor(month)"})
  void paddedQuantitiesAreNumbers(String model) {
    assertThat(panel("", model).input("month").orElseThrow().values()).containsExactly(1, 2, 10, 2);
  }

  @Test
  void aPaddedTimeOrTreatmentIsANumber() {
    String rows = "id,t,a,y\n1,00,00,\"0\"\n1,01,01,\"1.0\"\n2,00,00,\"0.0\"\n";
    assertThat(
            new ShareEstimatorFixture(folder)
                .analysis(ShareEstimatorFixture.DATA + ShareEstimatorFixture.ANALYSIS, rows)
                .cohort()
                .outcome())
        .containsExactly(0, 1, 0);
  }

  @Test
  void aBareTermThatMayBeEitherDrawsAWarning() {
    assertThat(warnings(study("", "zip"), ROWS))
        .singleElement()
        .asString()
        .contains("'02134' has a leading zero", "factor(zip)", "as.numeric(zip)");
  }

  @Test
  void furtherTablesAreSettledUnderTheirNewNames() throws IOException {
    Files.writeString(folder.resolve("more.csv"), "id,c,d\n1,01,01\n2,02,1\n3,03,1\n4,04,01\n");
    Panel panel =
        panel(", join: {more: {file: more.csv, rename: {dose: c}}}", "log(dose) + factor(d)");
    assertThat(panel.input("dose").orElseThrow().values()).containsExactly(1, 2, 3, 4);
    assertThat(panel.input("d").orElseThrow().levels()).containsExactly("01", "1");
  }

  @Test
  void wideColumnsAreSettledUnderTheirCommonName() {
    String study =
        "data: {file: d.csv, id: id, time: period, treatment: a, outcome: y, wide: {columns: {y: y_*, x: x_*}}}\n"
            + "analyses: {main: {estimator: share, model: log(x)}}\n";
    Panel panel =
        new ShareEstimatorFixture(folder)
            .analysis(study, "id,a,y_0,y_1,x_0,x_1\n1,0,0,1,05,10\n2,1,0,0,20,30\n")
            .cohort()
            .panel();
    assertThat(panel.input("x").orElseThrow().values()).containsExactly(5, 10, 20, 30);
  }

  @Test
  void aDoseWrittenInTwoWaysStaysANumberWithAWarning() {
    String rows = "id,t,a,y\n1,1,0.5,0\n2,2,0.50,1\n3,3,0.25,1\n4,4,1,0\n";
    assertThat(warnings(study("", "a"), rows))
        .singleElement()
        .asString()
        .contains("read as numbers");
    assertThat(
            new ShareEstimatorFixture(folder)
                .analysis(study("", "a"), rows)
                .cohort()
                .panel()
                .input("a")
                .orElseThrow()
                .values())
        .containsExactly(0.5, 0.5, 0.25, 1);
  }

  @Test
  void aBareTermIsWarnedOfWhateverElseReadsItsColumn() {
    assertThat(warnings(study(", eligible: month != 3", "a + month"), ROWS))
        .singleElement()
        .asString()
        .contains("one slope");
    assertThat(warnings(study("", "a + month + strata(month)"), ROWS))
        .singleElement()
        .asString()
        .contains("as categories");
  }

  @Test
  void aMissingCodeBlanksOnlyItself() {
    String rows = "id,t,a,y,icd\n1,1,0,0,999\n2,2,1,1,0999\n3,3,0,1,410\n";
    Column icd =
        new ShareEstimatorFixture(folder)
            .analysis(study(", missing: [999]", "factor(icd)"), rows)
            .cohort()
            .panel()
            .input("icd")
            .orElseThrow();
    assertThat(IntStream.range(0, 3).mapToObj(icd::text)).containsExactly("", "0999", "410");
  }

  @Test
  void codesStayApartAcrossWideColumns() {
    String study =
        study(", wide: {columns: {dx: dx_*, y: y_*}}", "factor(dx)")
            .replace("stop: t", "time: period");
    String rows = "id,a,dx_0,dx_1,y_0,y_1\n1,0,250.1,250.10,0,1\n2,1,401.9,401.9,0,0\n";
    assertThat(
            new ShareEstimatorFixture(folder)
                .analysis(study, rows)
                .cohort()
                .panel()
                .input("dx")
                .orElseThrow()
                .levels())
        .containsExactly("250.1", "250.10", "401.9");
  }
}
