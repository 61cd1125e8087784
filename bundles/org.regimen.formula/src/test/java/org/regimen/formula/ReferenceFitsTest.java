package org.regimen.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.data.Column;
import org.regimen.data.Rows;
import org.regimen.data.Table;
import org.regimen.stats.CoxRegression;
import org.regimen.stats.CoxWeights;
import org.regimen.stats.Design;
import org.regimen.stats.Fit;
import org.regimen.stats.Regression;
import org.regimen.stats.Ties;

/**
 * Fits to 200 made-up people with two rows each, who may start treatment in the second. Times are
 * whole numbers, so many are tied. The data are integer arithmetic on the row's number, which R
 * repeats with {@code row <- 0:399; id <- row %/% 2} and the expressions of {@link #people}. The
 * expected values are from R 4.2.2 with survival 3.5-3.
 */
class ReferenceFitsTest {
  private static final int PEOPLE = 200;

  /** A scattered number from 0 to 1; each k gives another sequence. */
  private static double u(int k, int i) {
    return (k * i * i + k * k * i) % 1009 / 1009.0;
  }

  private static Column make(String name, IntToDoubleFunction ofRow) {
    return Column.ofNumbers(name, IntStream.range(0, 2 * PEOPLE).mapToDouble(ofRow).toArray());
  }

  private static Panel people() {
    IntToDoubleFunction age = row -> 30 + 50 * u(11, row / 2);
    IntToDoubleFunction male = row -> u(23, row / 2) < 0.5 ? 1 : 0;
    IntToDoubleFunction wait = row -> 1 + Math.floor(10 * u(53, row / 2));
    IntToDoubleFunction left =
        row -> 1 + Math.floor(1200 * u(67, row / 2) / age.applyAsDouble(row));
    IntToDoubleFunction marker = row -> 8 + 8 * u(83, row);
    IntToDoubleFunction risk =
        row ->
            age.applyAsDouble(row) / 120
                + 0.1 * male.applyAsDouble(row)
                + Math.pow(marker.applyAsDouble(row) - 12, 2) / 80;
    Table table =
        Table.of(
            List.of(
                make("age", age),
                make("male", male),
                make("female", row -> 1 - male.applyAsDouble(row)),
                make("year", row -> 1990 + 10 * u(37, row / 2)),
                make("treated", row -> u(41, row / 2) < 0.6 ? row % 2 : 0),
                make("start", row -> row % 2 * wait.applyAsDouble(row)),
                make("stop", row -> wait.applyAsDouble(row) + row % 2 * left.applyAsDouble(row)),
                make(
                    "event",
                    row -> u(71, row / 2) < 0.5 + 0.2 * male.applyAsDouble(row) ? row % 2 : 0),
                make("marker", marker),
                make("death", row -> u(89, row) < risk.applyAsDouble(row) ? 1 : 0),
                make("w_subject", row -> 0.5 + u(97, row / 2)),
                make("w_row", row -> 0.5 + 2 * u(101, row))));
    return Panel.of(
        table, List.of(""), new int[] {0, 2 * PEOPLE}, new double[2 * PEOPLE], Map.of());
  }

  private static double[] column(Panel panel, String expression) {
    return panel.values(panel.compile(PanelFixtures.parse(expression)));
  }

  private static Design design(Panel panel, String formula) {
    int[] rows = Rows.where(panel.table().rowCount(), row -> true);
    return Design.of(
        panel.values(
            new ModelTerms(Formula.of(PanelFixtures.parse(formula), Map.of()), panel, rows)
                .columns()),
        rows,
        true);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, EFRON, 0.334333286406853, 0.198444136381249, 0.200416430608307, -508.365774796635",
    "1, 0, BRESLOW, 0.335405058969147, 0.19819010227891, 0.195775695657086, -512.184492916677",
    "w_subject, 0, EFRON, 0.225223627272592, 0.195291732709291, 0.194301920432424, -512.692153862845",
    "w_row, 0, EFRON, 0.282700914962881, 0.15789452310166, 0.211417696789273, -888.952229857366",
    "w_row, 0, BRESLOW, 0.283129405086074, 0.157715321686563, 0.205973666330828, -895.703907113523",
    "w_row, male, EFRON, 0.266945360682692, 0.15895786658328, 0.209279072980048, -759.079961476015"
  })
  void weightedCoxModelsEqualR(
      String weight,
      String strata,
      Ties ties,
      double treated,
      double modelSe,
      double robustSe,
      double logLikelihood) {
    // coxph(Surv(start, stop, event) ~ treated + age + year + male, weights = w, ties = ties,
    //   cluster = id), and last with strata(male) in place of male
    Panel panel = people();
    CoxRegression model =
        new CoxRegression(
            design(panel, "treated + age + year" + (strata.equals("0") ? " + male" : "")),
            column(panel, "start"),
            column(panel, "stop"),
            column(panel, "event"),
            Arrays.stream(column(panel, strata)).mapToInt(value -> (int) value).toArray(),
            ties);
    CoxWeights weights = CoxWeights.of(column(panel, "1"), column(panel, weight));
    Fit fit = model.fit(weights);
    assertThat(fit.predictors().get(0).estimate(1)).isCloseTo(treated, within(1e-9));
    assertThat(Math.sqrt(model.variance(fit)[1][1])).isCloseTo(modelSe, within(1e-7));
    assertThat(Math.sqrt(model.influence(fit, weights, row -> row / 2, PEOPLE).sandwich()[1][1]))
        .isCloseTo(robustSe, within(1e-7));
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "male + female + rcs, rcs, 0.153504787140198, 0.173210585246161, 2.81842951208937, 773.241600169583",
    "male + rqs, rqs, 0.17154507901532, 0.173255137569515, 0.341421986051981, 772.600382585086"
  })
  void weightedLogisticSplinesEqualR(
      String first, String second, double male, double se, double last, double deviance) {
    // glm(death ~ male + s(age, c(5, 35, 65, 95)) + s(marker, c(5, 33, 67, 95)), binomial,
    //   weights = w_row), where s builds the columns of docs/expressions.md at those percentiles
    Panel panel = people();
    Design design =
        design(panel, first + "(age, 4) + " + second + "(marker, percentiles = c(5, 33, 67, 95))");
    Fit fit = Regression.logistic(design, column(panel, "death")).fit(column(panel, "w_row"));
    double[] values = fit.predictors().get(0).values();
    assertThat(values[1]).isCloseTo(male, within(1e-8));
    assertThat(values[values.length - 1]).isCloseTo(last, within(1e-8));
    assertThat(fit.predictors().get(0).standardError(1)).isCloseTo(se, within(1e-7));
    assertThat(-2 * fit.logLikelihood()).isCloseTo(deviance, within(1e-7));
    assertThat(design.dependence(2).isPresent()).isEqualTo(first.contains("female"));
  }
}
