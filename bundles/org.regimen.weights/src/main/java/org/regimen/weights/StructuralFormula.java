package org.regimen.weights;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Weighting;
import org.regimen.api.model.Leaks;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;
import org.regimen.formula.Quantity;
import org.regimen.formula.Term;

/**
 * Builds the default formula of a marginal structural model, and checks a formula against the
 * weights.
 */
final class StructuralFormula {
  private StructuralFormula() {}

  /** The model as written, or else the treatment plus the numerators' baseline terms. */
  static Model of(Analysis analysis, WeightModelContext context) {
    Weighting weighting = analysis.weighting();
    List<Term> baseline =
        numerators(weighting)
            .flatMap(numerator -> NumeratorModels.baselineTerms(numerator, context).stream())
            .toList();
    String origin = analysis.options().origin(StructuralCox.MODEL);
    List<String> treatments =
        weighting
            .treatment()
            .flatMap(Weighting.Treatment::column)
            .map(List::of)
            .orElse(context.cohort().treatments());
    Stream<Term> current =
        treatments.stream().map(name -> new Term(List.of(Expression.column(name, origin))));
    return analysis
        .options()
        .find(StructuralCox.MODEL)
        .orElseGet(
            () -> Model.of(Formula.of(Stream.concat(current, baseline.stream()).toList(), origin)));
  }

  static void check(Analysis analysis, List<Quantity> quantities, WeightModelContext context) {
    Findings findings = context.findings();
    Weighting weighting = analysis.weighting();
    String origin = analysis.options().origin(StructuralCox.MODEL);
    Leaks.check(context.cohort(), quantities, findings);
    if (quantities.stream()
        .allMatch(
            quantity -> Collections.disjoint(quantity.columns(), context.cohort().treatments()))) {
      findings.warning(
          origin,
          "The model does not read the treatment, so it estimates no effect of it.",
          "Add the treatment, or a function of its history.");
    }
    Set<String> left =
        context.covariates(
            numerators(weighting)
                .flatMap(numerator -> context.inputs(numerator.terms()).stream())
                .toList());
    left.removeAll(context.covariates(quantities));
    if (!left.isEmpty()) {
      findings.warning(
          origin,
          "The weights' numerators read "
              + String.join(", ", left)
              + ", which the model leaves out, so their confounding remains.",
          "Add them to the model, or take them out of the numerators.");
    }
    List<String> varying = context.timeVarying(quantities);
    if (weighting.treatment().isPresent() && !varying.isEmpty()) {
      findings.warning(
          origin,
          "The model reads "
              + String.join(", ", varying)
              + ", which changes after entry. Adjusting for it can block or bias the effect that the weights recover.",
          "Keep it in the weights' denominators alone, or use first().");
    }
    weighting
        .treatment()
        .ifPresent(weighted -> checkTreatments(weighted, quantities, origin, context));
    noteKind(analysis, context);
  }

  private static void noteKind(Analysis analysis, WeightModelContext context) {
    Findings findings = context.findings();
    if (analysis.weighting().treatment().isEmpty()) {
      findings.note(
          analysis.options().origin(),
          "There are no treatment weights, so this is a conventional Cox model, adjusted only for its own terms.",
          "");
    }
    if (context.cohort().hasCompeting()) {
      findings.note(
          analysis.options().origin(),
          "Hazard ratios are cause-specific: a competing event ends a subject's time at risk.",
          "");
    }
  }

  private static void checkTreatments(
      Weighting.Treatment weighted,
      List<Quantity> quantities,
      String origin,
      WeightModelContext context) {
    List<String> treatments = context.cohort().treatments();
    String column = weighted.column().orElse(treatments.get(0));
    if (treatments.contains(column)
        && context.cohort().pattern(column) == Cohort.TreatmentPattern.BASELINE
        && context.cohort().hasLateEntry()
        && weighted.numerator().filter(context::readsTime).isPresent()
        && !context.readsTime(quantities)) {
      context
          .findings()
          .warning(
              origin,
              "The treatment is fixed at entry, so time in its numerator is the time of entry. The model leaves that out, so its confounding remains.",
              "Take the terms in time out of the treatment's numerator.");
    }
    for (String other : treatments) {
      if (!other.equals(column)
          && quantities.stream().anyMatch(quantity -> quantity.columns().contains(other))) {
        context
            .findings()
            .warning(
                origin,
                "The model reads the treatment '%s', but only '%s' has weights. The hazard ratio of '%s', and any risk under a strategy that sets it, are confounded."
                    .formatted(other, column, other),
                "For the effect of '%s' alone, take '%s' out of the model. For their joint effect, use the g-formula."
                    .formatted(column, other));
      }
    }
  }

  private static Stream<Model> numerators(Weighting weighting) {
    return Stream.<Weighting.Models>concat(
            weighting.treatment().stream(), weighting.censoring().stream())
        .flatMap(models -> models.numerator().stream());
  }
}
