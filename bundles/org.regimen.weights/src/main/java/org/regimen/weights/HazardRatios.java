package org.regimen.weights;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.regimen.api.Analysis;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Meaning;
import org.regimen.api.Result;
import org.regimen.api.model.CoxModel;
import org.regimen.data.Numbers;
import org.regimen.data.TableBuilder;

/**
 * Reports a Cox model's hazard ratios: for each term, and between strategies. An infinite
 * coefficient gives 0 or infinity.
 */
final class HazardRatios {
  private final CoxModel model;
  private final double confidence;
  private final String splitOrigin;
  private final List<StrategyContrast> contrasts;
  private final Map<Key, Meaning> meanings;

  HazardRatios(Analysis analysis, CoxModel model, WeightModelContext context) {
    this.model = model;
    confidence = analysis.confidence();
    splitOrigin = analysis.options().origin(StructuralCox.SPLIT_AT);
    TreatmentTerms terms = TreatmentTerms.of(model, context);
    contrasts = StrategyContrast.of(analysis, terms);
    meanings = new HazardRatioMeanings(terms).of(contrasts);
  }

  Optional<Meaning> meaning(Key key) {
    return Optional.ofNullable(meanings.get(key));
  }

  private IntStream coefficients() {
    return IntStream.rangeClosed(1, model.columns().size());
  }

  private Estimate estimate(CoxModel.Fitted fit, int j) {
    return Estimate.of(
        Key.ofTerm(Estimand.HAZARD_RATIO, model.term(j)), Math.exp(fit.coefficient(j)));
  }

  void report(CoxModel.Fitted fit, Result.Builder out) {
    coefficients().forEach(j -> out.add(estimate(fit, j)));
    contrasts.forEach(contrast -> out.add(contrast.estimate(fit)));
  }

  void report(CoxModel.Fitted fit, String method, double[][] variance, Result.Builder out) {
    coefficients()
        .forEach(
            j ->
                out.add(
                    estimate(fit, j)
                        .with(
                            Estimate.Interval.ofRatio(
                                method,
                                fit.coefficient(j),
                                Math.sqrt(variance[j][j]),
                                confidence))));
    contrasts.forEach(contrast -> out.add(contrast.estimate(fit, method, variance, confidence)));
    fit.tabulate(variance, out);
    int[] early =
        coefficients()
            .filter(
                j ->
                    j < model.columns().size()
                        && model.columns().get(j - 1).equals(model.columns().get(j)))
            .toArray();
    if (early.length > 0) {
      testEquality(fit, variance, early, out);
    }
  }

  /**
   * Adds a table row for each term, with its hazard ratio and the sandwich standard error of the
   * log ratio. Both are empty if there is no fit.
   */
  void tabulate(Optional<CoxModel.Fitted> fit, Supplier<TableBuilder> row) {
    Optional<double[][]> variance = fit.map(found -> found.influence().sandwich());
    coefficients()
        .forEach(
            j -> {
              double coefficient = fit.map(found -> found.coefficient(j)).orElse(Double.NaN);
              row.get()
                  .put("estimand", Estimand.HAZARD_RATIO.name())
                  .put("term", model.term(j))
                  .put("estimate", Math.exp(coefficient))
                  .put(
                      "se",
                      variance
                          .filter(v -> Double.isFinite(coefficient))
                          .map(v -> Math.sqrt(v[j][j]))
                          .orElse(Double.NaN));
            });
  }

  /**
   * Reports Wald's test that each term split at a time has the same coefficient before and after
   * it.
   *
   * @param early the index of each such term's earlier coefficient; its later one is the next
   */
  private void testEquality(CoxModel.Fitted fit, double[][] v, int[] early, Result.Builder out) {
    RealVector change =
        new ArrayRealVector(
            Arrays.stream(early)
                .mapToDouble(j -> fit.coefficient(j + 1) - fit.coefficient(j))
                .toArray());
    double[][] variance =
        Arrays.stream(early)
            .mapToObj(
                j ->
                    Arrays.stream(early)
                        .mapToDouble(k -> v[j][k] - v[j + 1][k] - v[j][k + 1] + v[j + 1][k + 1])
                        .toArray())
            .toArray(double[][]::new);
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(variance), Double.MIN_NORMAL).getSolver();
    boolean defined = !change.isNaN() && !change.isInfinite() && solver.isNonSingular();
    double statistic = defined ? change.dotProduct(solver.solve(change)) : Double.NaN;
    double p = RegularizedGamma.Q.value(early.length / 2.0, statistic / 2);
    out.table("tests")
        .row()
        .put("test", "equal hazard ratios across split_at")
        .put("chi_square", statistic)
        .put("df", early.length)
        .put("p_value", p);
    out.findings()
        .note(
            splitOrigin,
            defined
                ? "The test of equal hazard ratios before and after split_at gives chi-square %s on %d df, p = %s."
                    .formatted(Numbers.round(statistic, 3), early.length, Numbers.round(p, 2))
                : "The hazard ratios before and after split_at cannot be compared, because one has no finite estimate.",
            "");
  }
}
