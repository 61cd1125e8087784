package org.regimen.report.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Key;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.engine.comparison.DefinedEstimate;
import org.regimen.engine.comparison.EstimateDefinition;
import org.regimen.engine.comparison.EstimateDefinitions;
import org.regimen.engine.inference.EstimateRow;

/**
 * Reads from meanings.csv the definition of each estimate of a saved run. For results that lack
 * that file, it infers the definitions from the estimands' names.
 */
final class SavedDefinitions {
  /** The estimands that count as auxiliary in results of version 0.1, which saved no meanings. */
  private static final Pattern AUXILIARY_UNSAVED =
      Pattern.compile(
          "intervened.*|restricted-mean.*|attributable-fraction|treatment-started|weibull-shape|psi");

  private final SavedRun run;
  private final Map<List<Object>, EstimateDefinition> ofEstimates = new HashMap<>();
  private final Map<List<Object>, EstimateDefinition> ofCurves = new HashMap<>();

  SavedDefinitions(SavedRun run) {
    this.run = run;
    if (run.hasMeanings()) {
      for (SavedTable.Line line : run.savedTable("meanings").lines()) {
        EstimateRow row = line.row();
        String analysis = line.text("analysis");
        ofEstimates.put(List.of(analysis, row.key(), row.time()), read(line, line.number("as_of")));
        ofCurves.putIfAbsent(List.of(analysis, row.key()), read(line, Double.NaN));
      }
    }
  }

  private static EstimateDefinition read(SavedTable.Line line, double asOf) {
    return new EstimateDefinition(
        line.row().key(),
        line.choice("role", EstimateDefinition.Role.AUXILIARY),
        line.text("subgroup").equals("1"),
        line.text("qualifiers"),
        line.number("follow_up"),
        asOf,
        names(line.text("conditional_on")),
        names(line.text("adjusted_for")));
  }

  private static List<String> names(String joined) {
    return joined.isEmpty() ? List.of() : List.of(joined.split("\\|", -1));
  }

  /** Defines a row of the estimates or of the curves. */
  DefinedEstimate of(String analysis, EstimateRow row) {
    EstimateDefinition ofCurve =
        ofCurves.computeIfAbsent(
            List.of(analysis, row.key()), any -> inferDefinition(analysis, row));
    return new DefinedEstimate(
        analysis, row, ofEstimates.getOrDefault(List.of(analysis, row.key(), row.time()), ofCurve));
  }

  /**
   * Infers the definition of a row that meanings.csv does not list. If the run saved meanings, such
   * a row belongs to a curve that checks a model, and is auxiliary. Otherwise its role follows from
   * its name. A subgroup's condition is unknown, so it matches no other analysis's subgroup.
   */
  private EstimateDefinition inferDefinition(String analysis, EstimateRow row) {
    Key key = row.key();
    boolean subgroup = !key.strategy().isEmpty() && !key.term().isEmpty();
    return new EstimateDefinition(
        key,
        run.hasMeanings() ? EstimateDefinition.Role.AUXILIARY : roleByName(key),
        subgroup,
        Stream.of(subgroup ? "as " + analysis + " defines it" : "", run.target(analysis))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", ")),
        Double.isNaN(row.time()) ? Numbers.parse(run.analysisField(analysis, "end")) : Double.NaN,
        Double.NaN,
        List.of(),
        List.of());
  }

  private EstimateDefinition.Role roleByName(Key key) {
    String name = key.estimand().name();
    if (AUXILIARY_UNSAVED.matcher(name).matches()
        || List.of(key.strategy(), key.reference()).contains(Strategy.OBSERVED)
        || (key.strategy().isEmpty()
            && !EstimateDefinitions.namesAny(
                key.term(), run.protocol("", "treatment").texts("name")))) {
      return EstimateDefinition.Role.AUXILIARY;
    }
    return switch (name) {
      case "risk", "mean" -> EstimateDefinition.Role.OUTCOME;
      case "risk-difference", "mean-difference" -> EstimateDefinition.Role.DIFFERENCE;
      case "risk-ratio", "mean-ratio" -> EstimateDefinition.Role.RATIO;
      default -> EstimateDefinition.Role.EFFECT;
    };
  }
}
