package org.regimen.weights;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.regimen.api.Model;
import org.regimen.api.Weighting;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Quantity;
import org.regimen.formula.Term;

/**
 * Checks the numerator model of a stabilised weight, and reduces it to its terms in time when the
 * weights are for a marginal curve.
 */
final class NumeratorModels {
  private NumeratorModels() {}

  /**
   * Returns the numerator model to fit; empty if there is none, or if a marginal curve cannot use
   * it.
   *
   * @param name the model's name in the results
   * @param shared whether a numerator in time alone gives everyone in a risk set the same
   *     cumulative product; only then does it cancel from a curve
   */
  static Optional<Model> of(
      Weighting.Models models, String name, BooleanSupplier shared, WeightModelContext context) {
    models.numerator().ifPresent(written -> requireNoTimeVaryingCovariate(written, context));
    return models
        .numerator()
        .filter(
            written ->
                !context.marginal()
                    || isUsableForCurve(written, name, shared.getAsBoolean(), context))
        .map(
            written -> {
              Model fitted = context.marginal() ? marginal(written, name, context) : written;
              checkAgainstDenominator(written, fitted, models.denominator(), name, context);
              return fitted;
            });
  }

  /**
   * Returns the baseline covariates of each of a numerator's terms. The weights do not adjust for
   * these, so the structural model must include them.
   */
  static List<Term> baselineTerms(Model numerator, WeightModelContext context) {
    Predicate<Expression> baseline =
        variable -> {
          Quantity input = ModelTerms.inputsOf(new Term(List.of(variable)), context.panel()).get(0);
          return input.columns().stream().allMatch(context::isCovariate)
              && !input.columns().isEmpty();
        };
    return numerator.terms().terms().stream()
        .map(term -> term.variables().stream().filter(baseline).toList())
        .filter(variables -> !variables.isEmpty())
        .map(Term::new)
        .toList();
  }

  /** A time-varying covariate in a numerator would leave its confounding in place. */
  private static void requireNoTimeVaryingCovariate(Model numerator, WeightModelContext context) {
    Stream<Quantity> restriction =
        Stream.of(numerator.where(), numerator.otherwise())
            .flatMap(Optional::stream)
            .map(context.panel()::compile);
    for (String column :
        context.timeVarying(
            Stream.concat(context.inputs(numerator.terms()).stream(), restriction).toList())) {
      context
          .findings()
          .error(
              numerator.origin(),
              "The numerator reads '"
                  + column
                  + "', which changes within subjects, so the weights would not adjust for it.",
              "Keep it in the denominator alone, or use first("
                  + column
                  + "). If it is a function of time, compute it in data.derive.");
    }
  }

  private static void checkAgainstDenominator(
      Model written, Model fitted, Model denominator, String name, WeightModelContext context) {
    Predicate<Model> cancels =
        numerator -> numerator.terms().terms().containsAll(denominator.terms().terms());
    if (cancels.test(fitted)) {
      context
          .findings()
          .warning(
              written.origin(),
              "The model '"
                  + name
                  + "' has every term of its denominator, so the two cancel and these weights adjust for nothing.",
              "Put the confounders, above all the time-varying ones, in the denominator alone.");
    } else if (cancels.test(written)) {
      context
          .findings()
          .warning(
              written.origin(),
              "As written, the model '"
                  + name
                  + "' has every term of its denominator. The weights adjust only because a curve keeps just its terms in time.",
              "Put the confounders in the denominator alone.");
    }
    Set<String> extra = context.covariates(context.inputs(fitted.terms()));
    extra.removeAll(context.covariates(context.inputs(denominator.terms())));
    if (!extra.isEmpty()) {
      context
          .findings()
          .warning(
              written.origin(),
              "The model '"
                  + name
                  + "' reads "
                  + String.join(", ", extra)
                  + ", which its denominator does not, so the weights add an association instead of removing one.",
              "Put every covariate of the numerator in the denominator too.");
    }
  }

  private static boolean isUsableForCurve(
      Model numerator, String name, boolean shared, WeightModelContext context) {
    if (!shared) {
      context
          .findings()
          .note(
              numerator.origin(),
              "Subjects differ in their rows or their entry, so a curve leaves out the model '"
                  + name
                  + "'.",
              "");
    }
    return shared;
  }

  /** A baseline covariate or the treatment in the numerator would distort a marginal curve. */
  private static Model marginal(Model numerator, String name, WeightModelContext context) {
    Set<String> clock = context.cohort().timeColumns();
    Predicate<Term> inTime =
        term ->
            ModelTerms.inputsOf(term, context.panel()).stream()
                .allMatch(input -> clock.containsAll(input.columns()));
    Formula left = numerator.terms().retain(inTime.negate());
    if (!left.terms().isEmpty()) {
      context
          .findings()
          .note(
              numerator.origin(),
              "A curve is marginal, so the model '%s' keeps only its terms in time, and leaves out: %s."
                  .formatted(name, left),
              "");
    }
    Formula kept = numerator.terms().retain(inTime);
    boolean restrictedInTime =
        Stream.of(numerator.where(), numerator.otherwise())
            .flatMap(Optional::stream)
            .allMatch(part -> clock.containsAll(context.panel().compile(part).columns()));
    return restrictedInTime ? numerator.withTerms(kept) : Model.of(kept);
  }
}
