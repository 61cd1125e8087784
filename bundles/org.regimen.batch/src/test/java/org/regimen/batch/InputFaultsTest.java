package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every estimator refuses each common fault with status 2, its place and a remedy. */
class InputFaultsTest {
  private static final String COHORT = BuiltInEstimatorFixture.cohort(4);
  private static final String FIRST = "1,0,1,2,0,0,0,1";
  private static final String SECOND = "1,1,2,3,0,0,0,1";
  private @TempDir Path folder;

  enum Fault {
    REPEAT(
        second("1,0,1,3,0,0,0,1"),
        "data.csv, line 3, subject 1, column from",
        "repeated from line 2",
        "Keep one row"),
    GAP(
        second("1,1.5,2,3,0,0,0,1"),
        "data.csv, line 3, subject 1, column from",
        "gap",
        "Add the missing rows"),
    OVERLAP(
        second("1,0.5,2,3,0,0,0,1"),
        "data.csv, line 3, subject 1, column from",
        "overlaps",
        "must start where"),
    EMPTY_INTERVAL(
        second("1,1,1,3,0,0,0,1"),
        "data.csv, line 3, subject 1, column to",
        "does not end after",
        "Correct the times"),
    ROW_AFTER_EVENT(
        second("1,1,2,3,0,1,0,1"),
        "data.csv, line 3, subject 1, column y",
        "later row on line 4",
        "Remove the rows"),
    ROW_AFTER_LOSS(
        second("1,1,2,3,0,0,1,1"), "data.csv, line 3, subject 1, column c", "later row on line 4"),
    ONE_AND_TWO(
        csv -> BuiltInEstimatorFixture.recode(csv, "y", y -> y.equals("1") ? "2" : "1"),
        ", column y",
        "2 is not 0 or 1",
        "y == 2",
        "1 error."),
    NO_EVENTS(
        csv -> BuiltInEstimatorFixture.recode(csv, "y", y -> "0"),
        "study.yaml, line 2",
        "'y' is never 1 in data.csv",
        "Check the outcome"),
    NOBODY_TREATED(
        csv -> BuiltInEstimatorFixture.recode(csv, "a", a -> "0"),
        "study.yaml, line 2",
        "'a' is 0 in every row of data.csv",
        "Check the column"),
    MISSING_COVARIATE(
        first("1,0,1,,0,0,0,1"),
        "data.csv, line 2, subject 1, column x",
        "missing in",
        "data.drop_missing"),
    MISSING_TREATMENT(
        first("1,0,1,2,,0,0,1"), "data.csv, line 2, subject 1, column a", "missing in", "Fill"),
    STRAY_TEXT(first("1,0,1,<2,0,0,0,1"), "data.csv, line 2, subject 1, column x", "'<2'"),
    LOG_OF_ZERO(
        first("1,0,1,0,0,0,0,1"),
        study ->
            study
                .replace("denominator: x", "denominator: log(x)")
                .replace("first(x)", "log(first(x))"),
        "data.csv, line 2, subject 1, column x",
        "is infinite",
        "Here x is 0",
        "log of zero"),
    EMPTY_FILE(csv -> "", "data.csv", "empty"),
    HEADER_ALONE(csv -> BuiltInEstimatorFixture.HEADER + "\n", "data.csv", "no rows"),
    CUT_OFF_FILE(csv -> csv.substring(0, csv.indexOf("\n3,0,") + 5), "data.csv, line", "cut"),
    MISSPELT_COLUMN(
        csv -> csv,
        study -> study.replace("start: from", "start: form"),
        "study.yaml, line 2",
        "no column 'form'",
        "Did you mean 'from'?"),
    CIRCULAR_DERIVE(
        csv -> csv,
        study -> study.replace("id: id,", "id: id, derive: {u: v + 1, v: lag(u)},"),
        "study.yaml, line 2",
        "defined through itself"),
    LATE_REPORT(
        csv -> csv,
        study -> study + "report_at: [2, 9]\n",
        "study.yaml, line 6",
        "9 is outside follow-up, which is (0, 4]",
        "Give times within it");

    private final UnaryOperator<String> data;
    private final UnaryOperator<String> study;
    private final String[] words;

    Fault(UnaryOperator<String> data, String... words) {
      this(data, study -> study, words);
    }

    Fault(UnaryOperator<String> data, UnaryOperator<String> study, String... words) {
      this.data = data;
      this.study = study;
      this.words = words;
    }

    private static UnaryOperator<String> first(String row) {
      return csv -> csv.replace("\n" + FIRST, "\n" + row);
    }

    private static UnaryOperator<String> second(String row) {
      return csv -> csv.replace("\n" + SECOND, "\n" + row);
    }
  }

  private BuiltInEstimatorFixture.Exit run(String study, String data) throws IOException {
    Files.writeString(folder.resolve("data.csv"), data);
    Path file = Files.writeString(folder.resolve("study.yaml"), "format: 1\n" + study);
    return BuiltInEstimatorFixture.execute(
        "run", file.toString(), "--out", folder.resolve("out").toString());
  }

  @ParameterizedTest
  @EnumSource
  void everyEstimatorRefuses(Fault fault) throws IOException {
    for (BuiltInEstimatorFixture method : BuiltInEstimatorFixture.values()) {
      BuiltInEstimatorFixture.Exit exit =
          run(fault.study.apply(method.study(4)), fault.data.apply(COHORT));
      assertThat(exit.text()).as(method.name()).contains(fault.words).doesNotContain("Exception");
      assertThat(exit.status()).as(method.name()).isEqualTo(2);
      assertThat(folder.resolve("out/estimates.csv")).doesNotExist();
    }
  }

  @Test
  void aModelMayNotReadAVariableThatIsDrawnLater() throws IOException {
    BuiltInEstimatorFixture.Exit exit =
        run(
            BuiltInEstimatorFixture.G_FORMULA.study(4).replace("terms: lag(x)", "terms: a"),
            COHORT);
    assertThat(exit.text())
        .contains("study.yaml, line 5", "reads 'a' before it is drawn", "Use lag(a)");
    assertThat(exit.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void nobodyTreatedBeforeTheCutIsRefused(BuiltInEstimatorFixture method) throws IOException {
    String late = COHORT.replaceAll("(?m)^(\\d+,0,[^,]*,[^,]*),1,", "$1,0,");
    BuiltInEstimatorFixture.Exit exit = run(method.study(4) + "cut_at: 1\n", late);
    assertThat(exit.text()).contains("study.yaml, line 6", "'a' is 0 in every row", "Cut later.");
    assertThat(exit.status()).isEqualTo(2);
  }
}
