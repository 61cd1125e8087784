package org.regimen.weights;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.Weighting;
import org.regimen.api.model.Leaks;
import org.regimen.api.model.Levels;
import org.regimen.api.model.NormalData;
import org.regimen.api.model.PreparedModel;
import org.regimen.api.model.Restriction;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Quantity;

/** The denominator and numerator models of an inverse probability of treatment weight. */
final class TreatmentWeights {

  private final WeightedTreatment exposure;
  private final WeightModelContext context;
  private final TreatmentModel denominator;
  private final Optional<TreatmentModel> numerator;

  /**
   * Each row's probability of the treatment received, under each of the two models; 1 where a model
   * is absent or does not apply.
   */
  record TreatmentProbabilities(double[] denominator, double[] numerator) {
    static TreatmentProbabilities certain(int rows) {
      double[] ones = Rows.filled(rows, 1);
      return new TreatmentProbabilities(ones, ones);
    }
  }

  TreatmentWeights(
      Weighting.Treatment written, WeightedTreatment exposure, WeightModelContext context) {
    this.exposure = exposure;
    this.context = context;
    Findings findings = context.findings();
    if (exposure.kind() == Weighting.TreatmentKind.CONTINUOUS) {
      NormalData.check(
          exposure.name(),
          Rows.select(exposure.values(), exposure.decisionRows()),
          written.denominator().origin(),
          "binary or categorical",
          findings);
    }
    Optional<TreatmentModel> below =
        findings.attempt(
            () -> model("treatment-denominator", written.denominator(), exposure.decisionRows()));
    // A density cannot be divided by a point mass, so the numerator of a treatment that is not
    // binary is fitted on the denominator's rows only.
    int[] rows =
        exposure.isBinary()
            ? exposure.decisionRows()
            : restriction(written.denominator()).fitted(exposure.decisionRows());
    numerator =
        NumeratorModels.of(written, "treatment-numerator", () -> sharesNumerator(written), context)
            .map(model -> model("treatment-numerator", model, rows));
    denominator = findings.require(below);
  }

  /**
   * Whether a marginal curve may keep the numerator. Everyone in a risk set must have the same
   * cumulative product, which fails if some have more rows or entered earlier. A continuous
   * treatment always keeps its numerator, because its unstabilised weights have infinite variance.
   */
  private boolean sharesNumerator(Weighting.Treatment written) {
    Cohort cohort = context.cohort();
    boolean oneFactor =
        cohort.pattern(exposure.name()) == Cohort.TreatmentPattern.BASELINE
            && written.numerator().filter(context::readsTime).isEmpty();
    return oneFactor
        || exposure.kind() == Weighting.TreatmentKind.CONTINUOUS
        || (!cohort.hasLateEntry()
            && TimeGrid.isCommon(cohort, cohort.mayChangeAfter(exposure.name())));
  }

  private Restriction restriction(Model written) {
    return Restriction.of(written, context.panel(), exposure.value());
  }

  private TreatmentModel model(String name, Model written, int[] candidates) {
    Stream<Quantity> where = written.where().stream().map(context.panel()::compile);
    if (Stream.concat(context.inputs(written.terms()).stream(), where)
        .anyMatch(input -> input.currentColumns(true).contains(exposure.name()))) {
      throw new InputException(
          written.origin(),
          "The model '"
              + name
              + "' reads '"
              + exposure.name()
              + "' in the very row in which it predicts it.",
          "Use its history, such as lag(" + exposure.name() + ").");
    }
    if (exposure.isBinary()) {
      return new TreatmentModel.Binary(
          context.logistic(name, written, candidates, exposure.values()), exposure.values());
    }
    Restriction restriction = restriction(written);
    restriction.checkData(
        candidates, exposure.values(), false, Finding.Severity.ERROR, context.findings());
    int[] rows = restriction.fitted(candidates);
    Function<PreparedModel.Family, PreparedModel> prepare =
        family -> {
          PreparedModel model =
              new PreparedModel(
                  name,
                  written.terms(),
                  family.weighted(context.samplingWeights()),
                  context.panel(),
                  rows,
                  context.findings());
          Leaks.check(context.cohort(), restriction.with(model), context.findings());
          return model;
        };
    if (exposure.kind() == Weighting.TreatmentKind.CONTINUOUS) {
      return new TreatmentModel.Continuous(
          prepare.apply(PreparedModel.Family.linear(exposure.values())),
          exposure.values(),
          rows,
          written.origin());
    }
    Levels levels = Levels.of(exposure.value(), exposure.values(), rows);
    return new TreatmentModel.Categorical(prepare.apply(levels.family()), levels.codes(), rows);
  }

  WeightedTreatment exposure() {
    return exposure;
  }

  boolean isStabilised() {
    return numerator.isPresent();
  }

  /** The denominator's columns that read a covariate. */
  List<Quantity> confounders() {
    return denominator.quantities().stream()
        .filter(column -> !context.covariates(List.of(column)).isEmpty())
        .toList();
  }

  TreatmentProbabilities fit(Sample sample, double[] counts, Result.Builder out) {
    double[] above =
        numerator
            .map(model -> model.fit(sample, counts, out))
            .orElseGet(() -> Rows.filled(counts.length, 1));
    return new TreatmentProbabilities(denominator.fit(sample, counts, out), above);
  }
}
