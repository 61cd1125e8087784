package org.regimen.api.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.api.Findings;
import org.regimen.api.Result;
import org.regimen.data.InputException;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Coefficients;
import org.regimen.stats.Design;
import org.regimen.stats.Fit;
import org.regimen.stats.kernel.BlockArithmetic;

/**
 * The design matrix of a named model on the rows that it is fitted to. It also reports the model's
 * dropped terms, fitting problems and coefficients under the names that the user wrote.
 */
final class ModelDesign {
  private static final String INTERCEPT = "(Intercept)";

  private final String name;
  private final String origin;
  private final ModelTerms terms;
  private final List<DesignColumn> columns;
  private final List<Quantity> quantities;
  private final double[][] values;
  private final int[] rows;
  private final Design design;
  private final boolean cox;
  private final boolean reportsIntercept;

  /** The standard error of a coefficient of one of a fit's predictors. */
  interface StandardErrors {
    double of(Coefficients part, int coefficient);
  }

  /** The rows index the episodes of a Cox model, and the panel of any other. */
  private ModelDesign(
      String name,
      Formula formula,
      ModelTerms terms,
      List<DesignColumn> columns,
      int[] rows,
      boolean cox) {
    this.name = name;
    this.origin = formula.origin();
    this.terms = terms;
    this.cox = cox;
    this.columns = columns;
    this.rows = rows;
    quantities = columns.stream().map(DesignColumn::quantity).toList();
    values = columns.stream().map(DesignColumn::values).toArray(double[][]::new);
    design = Design.of(values, rows, formula.hasIntercept());
    reportsIntercept = !cox && formula.hasIntercept();
  }

  static ModelDesign of(String name, Formula formula, Panel panel, int[] rows, Findings findings) {
    ModelTerms terms = resolve(name, formula, panel, rows);
    if (!terms.strata().isEmpty()) {
      throw new InputException(
          formula.origin(),
          "strata() belongs in Cox models, and '" + name + "' is not one.",
          "Use factor() instead.");
    }
    return new ModelDesign(
            name, formula, terms, DesignColumn.of(terms.columns(), panel), rows, false)
        .reportTerms(findings);
  }

  /** The design of a Cox model. Its intercept is not reported: the baseline hazard absorbs it. */
  static ModelDesign ofCox(
      String name, Formula formula, CoxModel.Data data, CoxEpisodes episodes, Findings findings) {
    ModelTerms terms = resolve(name, formula, data.panel(), data.rows());
    List<DesignColumn> columns =
        DesignColumn.of(terms.columns(), data.panel()).stream()
            .flatMap(column -> column.inEpisodes(data, episodes))
            .toList();
    return new ModelDesign(
            name,
            formula,
            terms,
            columns,
            IntStream.range(0, episodes.rows().length).toArray(),
            true)
        .reportTerms(findings);
  }

  private static ModelTerms resolve(String name, Formula formula, Panel panel, int[] rows) {
    if (rows.length == 0) {
      throw new InputException(
          formula.origin(),
          "The model '" + name + "' has no rows to be fitted on.",
          "Check its where, and that follow-up is long enough.");
    }
    return new ModelTerms(formula, panel, rows);
  }

  /**
   * The coefficients for one side of a Cox model's split, with those of the other side set to 0.
   */
  double[] inPeriod(double[] coefficients, boolean afterSplit) {
    DesignColumn.Period other =
        afterSplit ? DesignColumn.Period.UP_TO_SPLIT : DesignColumn.Period.AFTER_SPLIT;
    return IntStream.range(0, coefficients.length)
        .mapToDouble(j -> j > 0 && columns.get(j - 1).period() == other ? 0 : coefficients[j])
        .toArray();
  }

  private ModelDesign reportTerms(Findings findings) {
    List<String> dropped = dropped().stream().map(this::termName).toList();
    if (!dropped.isEmpty()) {
      findings.warning(
          origin,
          "Dropped from the model '%s', being constant in its rows or a linear combination of earlier terms: %s."
              .formatted(name, String.join(", ", dropped)),
          "Take the term out of the formula, or check that the columns are what you meant.");
    }
    for (Expression code : terms.codesAsSlopes()) {
      findings.warning(
          code.origin(),
          "In the model '%s', '%s' is one slope, but its values look like codes of categories."
              .formatted(name, code),
          "Write factor(%s) for a coefficient at each value, or I(%s) if a slope is meant."
              .formatted(code, code));
    }
    for (Expression spline : terms.splinesWithTiedKnots()) {
      findings.warning(
          spline.origin(),
          "In the model '%s', '%s' has fewer knots than asked for, because percentiles are tied."
              .formatted(name, spline),
          "See knots.csv, and give knots = c(...) to place them yourself.");
    }
    return this;
  }

  /** The coefficient numbers of the terms that are linear combinations of earlier terms. */
  List<Integer> dropped() {
    return IntStream.rangeClosed(1, columns.size())
        .filter(j -> design.dependence(j).isPresent())
        .boxed()
        .toList();
  }

  String termName(int coefficient) {
    return coefficient == 0 ? INTERCEPT : columns.get(coefficient - 1).name();
  }

  boolean isCox() {
    return cox;
  }

  String name() {
    return name;
  }

  String origin() {
    return origin;
  }

  ModelTerms terms() {
    return terms;
  }

  List<Quantity> columns() {
    return quantities;
  }

  Design design() {
    return design;
  }

  /** The linear predictor in every row of the panel; it means nothing in rows not fitted. */
  double[] predict(double[] coefficients, int rowCount) {
    double[] eta = new double[rowCount];
    Arrays.fill(eta, coefficients[0]);
    BlockArithmetic.addCombination(
        Arrays.copyOfRange(coefficients, 1, values.length + 1), values, eta, rowCount);
    return eta;
  }

  void requireWeightedRows(double[] weights) {
    if (Arrays.stream(rows).allMatch(row -> weights[row] == 0)) {
      throw new InputException(
          origin,
          "None of the rows of the model '" + name + "' is in the sample.",
          "The model rests on very few subjects; widen its where.");
    }
  }

  /**
   * Warns of a constant response, separation and undetermined coefficients, and throws if the fit
   * did not converge.
   *
   * @param parts the name of each of the fit's linear predictors
   */
  void check(Fit fit, List<String> parts, Findings findings) {
    if (!fit.converged()) {
      throw new InputException(
          origin,
          "The model '%s' did not converge; its least certain term is %s."
              .formatted(name, leastCertainTerm(fit)),
          "Use fewer terms, merge rare levels, or choose another kind of model.");
    }
    if (fit.hasConstantResponse()) {
      findings.warning(
          origin,
          "The response of the model '"
              + name
              + "' is the same in all its rows, so it always predicts that value.",
          "Check the column and the model's where.");
      return;
    }
    for (int a = 0; a < parts.size(); a++) {
      Coefficients part = fit.predictors().get(a);
      String infinite =
          termsThatAre(
              part, Set.of(Coefficients.Status.PLUS_INFINITY, Coefficients.Status.MINUS_INFINITY));
      if (!infinite.isEmpty()) {
        findings.warning(
            origin,
            "Separation in the model '%s': it predicts some rows perfectly, and these coefficients are infinite: %s."
                .formatted(parts.get(a), infinite),
            "Predictions use the limit. If that is not known to be true, merge rare levels or use fewer terms.");
      }
      String undetermined = termsThatAre(part, Set.of(Coefficients.Status.UNDETERMINED));
      if (!undetermined.isEmpty()) {
        findings.warning(
            origin,
            "The sample says nothing about these terms of the model '%s': %s."
                .formatted(parts.get(a), undetermined),
            "They have no estimate there. Merge rare levels, and leave out terms that the strata already hold.");
      }
    }
  }

  private String termsThatAre(Coefficients part, Set<Coefficients.Status> statuses) {
    return reportedCoefficients()
        .filter(j -> statuses.contains(part.status(j)))
        .mapToObj(this::termName)
        .collect(Collectors.joining(", "));
  }

  /**
   * The term with the largest absolute coefficient times range, which is named as the least certain
   * when a fit does not converge.
   */
  private String leastCertainTerm(Fit fit) {
    double[] slopes = fit.predictors().get(0).values();
    return IntStream.rangeClosed(1, columns.size())
        .boxed()
        .max(Comparator.comparingDouble(j -> Math.abs(slopes[j]) * range(values[j - 1])))
        .map(this::termName)
        .orElse(INTERCEPT);
  }

  private double range(double[] column) {
    var summary = Arrays.stream(rows).mapToDouble(row -> column[row]).summaryStatistics();
    return summary.getMax() - summary.getMin();
  }

  private IntStream reportedCoefficients() {
    return IntStream.rangeClosed(reportsIntercept ? 0 : 1, columns.size());
  }

  /** Writes a fit's rows of the tables of coefficients, models and knots. */
  void tabulate(
      Fit fit, String family, List<String> parts, StandardErrors errors, Result.Builder out) {
    for (int a = 0; a < parts.size(); a++) {
      Coefficients part = fit.predictors().get(a);
      String model = parts.get(a);
      reportedCoefficients()
          .forEach(
              j -> out.addCoefficient(model, termName(j), part.estimate(j), errors.of(part, j)));
    }
    out.table("models")
        .row()
        .put("model", name)
        .put("family", family)
        .put("rows", rows.length)
        .put("log_likelihood", fit.logLikelihood())
        .put("sigma", fit.sigma() > 0 ? fit.sigma() : Double.NaN);
    terms
        .knots()
        .forEach(
            (term, knots) ->
                knots.forEach(
                    knot ->
                        out.table("knots")
                            .row()
                            .put("model", name)
                            .put("term", term)
                            .put("knot", knot)));
  }
}
