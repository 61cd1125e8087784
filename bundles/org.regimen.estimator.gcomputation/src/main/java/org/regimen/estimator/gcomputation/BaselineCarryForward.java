package org.regimen.estimator.gcomputation;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.data.Column;
import org.regimen.formula.Expression;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * Carries each subject's baseline values forward through follow-up, as an intervention at baseline
 * assumes.
 */
final class BaselineCarryForward {
  private BaselineCarryForward() {}

  /** The cohort's panel, with every column that the models read fixed at its first value. */
  static Panel hold(Cohort cohort, List<Model> models, Findings findings) {
    Panel original = cohort.panel();
    Panel held = original;
    Set<String> done = new HashSet<>(cohort.timeColumns());
    done.addAll(cohort.outcomeColumns());
    for (Quantity input :
        models.stream().flatMap(model -> inputs(model, original, findings)).toList()) {
      String origin = input.source().origin();
      for (String name : input.columnsAfterEntry()) {
        Expression column = Expression.column(name, origin);
        if (done.add(name) && original.varies(name)) {
          Quantity first =
              original.compile(Expression.parse("first(x)", origin).replace("x", column));
          held = held.with(Column.ofCodes(name, original.values(first), first.levels()));
          findings.warning(
              origin,
              "'"
                  + name
                  + "' changes within subjects, and g-computation uses its first value throughout, in fitting too.",
              "Write first("
                  + name
                  + ") if that is meant. Compute a function of time in data.derive; for a treatment sustained over time, use the g-formula.");
        }
      }
    }
    return held;
  }

  private static Stream<Quantity> inputs(Model model, Panel panel, Findings findings) {
    Stream<Quantity> terms =
        model.terms().terms().stream()
            .flatMap(
                term ->
                    findings
                        .attempt(() -> ModelTerms.inputsOf(term, panel))
                        .orElse(List.of())
                        .stream());
    return Stream.concat(
        terms,
        Stream.of(model.where(), model.otherwise()).flatMap(Optional::stream).map(panel::compile));
  }
}
