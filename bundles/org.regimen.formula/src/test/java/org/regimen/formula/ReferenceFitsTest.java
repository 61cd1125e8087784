package org.regimen.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.data.Rows;
import org.regimen.data.Table;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.stats.CoxRegression;
import org.regimen.stats.CoxWeights;
import org.regimen.stats.Design;
import org.regimen.stats.Fit;
import org.regimen.stats.Regression;
import org.regimen.stats.Ties;

/**
 * Fits to two of R's data sets, which the project does not hold: these tests run where the
 * reference cases lie beside it, as in CI. The values are from R 4.2.2 with survival 3.5-3 and
 * Hmisc 4.8-0.
 */
class ReferenceFitsTest {
  private static final Path CASES = Path.of("..", "..", "..", "shared", "reference");

  private static Panel read(String name) throws IOException {
    assumeTrue(Files.isDirectory(CASES), "the reference cases are not beside the project");
    Table table = new CsvTableReader().read(CASES.resolve(name).resolve("data.csv"), Set.of());
    return Panel.of(
        table,
        List.of(""),
        new int[] {0, table.rowCount()},
        new double[table.rowCount()],
        Map.of());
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
    "1, 0, EFRON, -0.0102507724090826, 0.313754798337491, 0.31688234906249, -290.56561621849",
    "1, 0, BRESLOW, -0.0118958509638212, 0.313644376741173, 0.315417438963734, -290.794534647673",
    "w_subject, 0, EFRON, 0.0935133658736742, 0.284555296642609, 0.344761508870656, -378.305816032162",
    "w_row, 0, EFRON, 0.0985110416227363, 0.268457942422356, 0.346700789132088, -475.639177872464",
    "w_row, 0, BRESLOW, 0.095161686217518, 0.268323709334241, 0.345008351342203, -476.033837458209",
    "w_row, surgery, EFRON, 0.0752302300674453, 0.271677247128632, 0.348229594833717, -441.746709118466"
  })
  void weightedCoxOnTheHeartTransplantData(
      String weight,
      String strata,
      Ties ties,
      double transplant,
      double modelSe,
      double robustSe,
      double logLikelihood)
      throws IOException {
    Panel panel = read("w6a-plain-cox");
    CoxRegression model =
        new CoxRegression(
            design(panel, "transplant + age + year" + (strata.equals("0") ? " + surgery" : "")),
            column(panel, "start"),
            column(panel, "stop"),
            column(panel, "event"),
            Arrays.stream(column(panel, strata)).mapToInt(value -> (int) value).toArray(),
            ties);
    CoxWeights weights = CoxWeights.of(column(panel, "1"), column(panel, weight));
    Fit fit = model.fit(weights);
    double[] ids = column(panel, "id");
    assertThat(fit.predictors().get(0).estimate(1)).isCloseTo(transplant, within(1e-9));
    assertThat(Math.sqrt(model.variance(fit)[1][1])).isCloseTo(modelSe, within(1e-7));
    assertThat(
            Math.sqrt(
                model.influence(fit, weights, row -> (int) ids[row] - 1, 103).sandwich()[1][1]))
        .isCloseTo(robustSe, within(1e-7));
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "male + female + rcs, rcs, 0.614498687869042, 0.122828608370914, 2.79857775450612, 1858.98312840069",
    "male + rqs, rqs, 0.601135149178579, 0.123802193577654, -0.0334054777483375, 1858.89758693716"
  })
  void weightedLogisticSplinesOnTheGammopathyData(
      String first, String second, double male, double se, double last, double deviance)
      throws IOException {
    Panel panel = read("w6b-spline-logistic");
    Design design =
        design(panel, first + "(age, 4) + " + second + "(hgb, percentiles = c(5, 33, 67, 95))");
    Fit fit = Regression.logistic(design, column(panel, "death")).fit(column(panel, "w"));
    double[] values = fit.predictors().get(0).values();
    assertThat(values[1]).isCloseTo(male, within(1e-8));
    assertThat(values[values.length - 1]).isCloseTo(last, within(1e-8));
    assertThat(fit.predictors().get(0).standardError(1)).isCloseTo(se, within(1e-7));
    assertThat(-2 * fit.logLikelihood()).isCloseTo(deviance, within(1e-7));
    assertThat(design.dependence(2).isPresent()).isEqualTo(first.contains("female"));
  }
}
