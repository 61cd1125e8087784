package org.regimen.batch;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.regimen.api.Estimator;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.estimator.casecohort.CaseCohort;
import org.regimen.estimator.gcomputation.GComputation;
import org.regimen.estimator.gformula.GFormula;
import org.regimen.estimator.ipwkm.IpwKaplanMeier;
import org.regimen.estimator.msmcox.MsmCox;
import org.regimen.estimator.snaft.Snaft;
import org.regimen.testing.CohortDraws;

/** A small cohort, and a study of it for each built-in estimator, which tests then alter. */
enum BuiltInEstimatorFixture {
  G_FORMULA(
      "g-formula, simulate: 300, covariates: {x: {kind: normal, terms: lag(x)}, a: {kind: absorbing, terms: x}}, model: a + x"),
  G_COMPUTATION("g-computation, model: first(a) + first(x)"),
  IPW_KAPLAN_MEIER("ipw-kaplan-meier"),
  MSM_COX("msm-cox"),
  CASE_COHORT("case-cohort, subcohort: sub"),
  SNAFT("snaft");

  static final String HEADER = "id,from,to,x,a,y,c,sub";

  private final String keys;

  BuiltInEstimatorFixture(String keys) {
    this.keys = keys;
  }

  static Estimator[] estimators() {
    return new Estimator[] {
      new GFormula(),
      new GComputation(),
      new IpwKaplanMeier(),
      new MsmCox(),
      new CaseCohort(),
      new Snaft()
    };
  }

  /** The study, whose lines are 2 (data), 3 (strategies), 4 (weights) and 5 (the analysis). */
  String study(int periods) {
    return """
        data: {file: data.csv, id: id, start: from, stop: to, treatment: a, outcome: y, censoring: c, planned_end: %d}
        strategies: {never: {set: 0}, always: {set: 1}}
        weights: {treatment: {denominator: x}, censoring: {denominator: x}}
        analyses: {main: {estimator: %s}}
        """
        .formatted(periods, keys);
  }

  /** Subject 1 is on lines 2 to 4, untreated and without an event. Nobody is lost in period 1. */
  static String cohort(int periods) {
    StringBuilder csv = new StringBuilder(HEADER + "\n");
    IntStream.range(0, periods)
        .forEach(k -> csv.append(CohortDraws.csvLine(1, k, k + 1, 2 + k, 0, 0, 0, 1)));
    CohortDraws draws = new CohortDraws(8);
    for (int id = 2; id <= 300; id++) {
      int treated = 0;
      boolean followed = true;
      for (int k = 0; k < periods && followed; k++) {
        double x = Math.rint(100 + 300 * draws.uniform()) / 100;
        treated = Math.max(treated, draws.bernoulli(CohortDraws.expit(x / 2 - 2)));
        double life = Math.ceil(1000 * draws.exponential(treated == 1 ? 0.15 : 0.3)) / 1000;
        int lost = life < 1 || k == 1 || k == periods - 1 ? 0 : draws.bernoulli(0.1);
        csv.append(
            CohortDraws.csvLine(
                id, k, k + Math.min(1, life), x, treated, life < 1 ? 1 : 0, lost, id % 2));
        followed = life >= 1 && lost == 0;
      }
    }
    return csv.toString();
  }

  /** The cohort with every value of a column changed. */
  static String recode(String csv, String column, UnaryOperator<String> change) {
    int index = List.of(HEADER.split(",")).indexOf(column);
    StringBuilder changed = new StringBuilder(HEADER + "\n");
    for (String line : csv.lines().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      cells[index] = change.apply(cells[index]);
      changed.append(String.join(",", cells)).append('\n');
    }
    return changed.toString();
  }

  /** Runs the command line with the six estimators; the text is all that it printed. */
  static Exit execute(String... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text, true);
    Installation installation =
        new Installation("test", List.of(estimators()), List.of(new CsvTableReader()), Map.of());
    int status =
        RegimenCommand.execute(installation, new Terminal(writer, writer, false), arguments);
    return new Exit(status, text.toString().replaceAll("\\s+", " "));
  }

  record Exit(int status, String text) {}
}
