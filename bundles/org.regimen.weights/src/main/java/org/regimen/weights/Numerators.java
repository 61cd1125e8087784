package org.regimen.weights;

import java.util.Optional;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Panel;
import org.regimen.formula.Term;

/** Checks what the numerator of a weight may read. */
final class Numerators {
  private Numerators() {}

  /** Whether a term reads only the time. */
  static boolean isInTime(Term term, Cohort cohort) {
    return ModelTerms.inputsOf(term, cohort.panel()).stream()
        .allMatch(input -> cohort.timeColumns().containsAll(input.columns()));
  }

  /** A time-varying covariate in a numerator would leave its confounding in place. */
  static void requireNoTimeVaryingCovariate(Model numerator, Cohort cohort, Findings findings) {
    Panel panel = cohort.panel();
    for (Term term : numerator.terms().terms()) {
      ModelTerms.inputsOf(term, panel).stream()
          .flatMap(input -> input.columnsAfterEntry().stream())
          .filter(
              column ->
                  !cohort.timeColumns().contains(column) && !cohort.treatments().contains(column))
          .filter(
              column -> panel.varies(panel.compile(Expression.column(column, numerator.origin()))))
          .forEach(
              column ->
                  findings.error(
                      numerator.origin(),
                      "The numerator reads '"
                          + column
                          + "', which changes within subjects, so the weights would not adjust for it.",
                      "Keep it in the denominator alone, or use first("
                          + column
                          + "). If it is a function of time, compute it in data.derive."));
    }
  }

  /** The numerator for a marginal curve, which a baseline covariate or treatment would distort. */
  static Model marginal(Model numerator, String name, Cohort cohort, Findings findings) {
    Formula written = numerator.terms();
    Formula left = written.retain(term -> !isInTime(term, cohort));
    if (!left.terms().isEmpty()) {
      findings.note(
          numerator.origin(),
          "A curve is marginal, so the model '%s' keeps only its terms in time, and leaves out: %s."
              .formatted(name, left),
          "");
    }
    Formula kept = written.retain(term -> isInTime(term, cohort));
    boolean restrictedInTime =
        Stream.of(numerator.where(), numerator.otherwise())
            .flatMap(Optional::stream)
            .allMatch(
                part -> cohort.timeColumns().containsAll(cohort.panel().compile(part).columns()));
    return restrictedInTime ? numerator.withTerms(kept) : Model.of(kept);
  }
}
