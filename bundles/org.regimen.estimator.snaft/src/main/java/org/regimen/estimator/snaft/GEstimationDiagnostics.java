package org.regimen.estimator.snaft;

import java.util.List;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.special.Gamma;
import org.regimen.api.Analysis;
import org.regimen.api.Finding;
import org.regimen.api.Plot;
import org.regimen.api.Result;
import org.regimen.data.Numbers;
import org.regimen.data.TableBuilder;

/** Writes the tables, plots and findings of g-estimation, for one parameter or several. */
final class GEstimationDiagnostics {
  private final String origin;
  private final double confidence;
  private final double critical;
  private final Result.Builder out;

  GEstimationDiagnostics(Analysis analysis, Result.Builder out) {
    origin = analysis.options().origin();
    confidence = analysis.confidence();
    critical = new ChiSquaredDistribution(null, 1, 1e-12).inverseCumulativeProbability(confidence);
    this.out = out;
  }

  /**
   * The chi-square critical value for one degree of freedom, at the analysis's confidence level.
   */
  double critical() {
    return critical;
  }

  void finding(boolean grave, String what, String remedy) {
    out.findings()
        .add(
            new Finding(
                grave ? Finding.Severity.WARNING : Finding.Severity.NOTE, origin, what, remedy));
  }

  void noRoot() {
    finding(
        true,
        "No psi within the search solves the estimating equation, so there is no estimate.",
        "Widen search. If that does not help, there are too few events among the treated or the untreated.");
  }

  /** Warns of each limit that is left empty. */
  void openLimits(PsiEstimate parameter) {
    for (String side : List.of("lower", "upper")) {
      if (Double.isNaN(side.equals("lower") ? parameter.lower() : parameter.upper())) {
        finding(
            true,
            "The %s limit of psi for '%s' is open, and left empty: the test does not reject as far as the search goes."
                .formatted(side, parameter.term()),
            "Widen search. If the limit stays open, the data do not bound the effect on that side.");
      }
    }
  }

  void test(String hypothesis, double statistic, int df) {
    double p =
        Double.isFinite(statistic) ? Gamma.regularizedGammaQ(df / 2.0, statistic / 2) : Double.NaN;
    out.table("psi-tests")
        .row()
        .put("hypothesis", hypothesis)
        .put("statistic", Double.isFinite(statistic) ? statistic : Double.NaN)
        .put("df", df)
        .put("p_value", p);
  }

  void curve(String term, double psi, double score, double statistic, double events) {
    out.add(
        Plot.of(
                "The test statistic over psi. The %s%% limits lie where it crosses %s."
                    .formatted(Numbers.round(100 * confidence, 6), Numbers.round(critical(), 3)),
                "psi-curve",
                "psi",
                "psi",
                "statistic",
                "Test statistic")
            .withPanels("term"));
    out.table("psi-curve")
        .row()
        .put("term", term)
        .put("psi", psi)
        .put("score", score)
        .put("statistic", statistic)
        .put("events", events);
  }

  void ranges(String kind, List<PsiRange> spans) {
    spans.forEach(
        span ->
            out.table("psi-ranges")
                .row()
                .put("kind", kind)
                .put("from", span.from())
                .put("to", span.to()));
  }

  /** Reports how many events are artificially censored at the estimate. */
  void artificialCensoring(List<NestedTrial> all, List<NestedTrial> counted) {
    long subjects = all.stream().map(NestedTrial::subject).distinct().count();
    long dropped = subjects - counted.stream().map(NestedTrial::subject).distinct().count();
    TableBuilder table = out.table("artificial-censoring");
    table
        .row()
        .put("unit", "subject")
        .put("events", (double) subjects)
        .put("censored", (double) dropped);
    table
        .row()
        .put("unit", "subject-trial")
        .put("events", all.size())
        .put("censored", all.size() - counted.size());
    finding(
        false,
        "At the estimate, artificial censoring leaves "
            + dropped
            + " of "
            + subjects
            + " events out of every trial.",
        "");
  }
}
