package org.regimen.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Key;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.engine.DefinedEstimate;
import org.regimen.engine.Definition;
import org.regimen.engine.Definitions;
import org.regimen.engine.Row;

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
  private final Map<List<Object>, Definition> ofEstimates = new HashMap<>();
  private final Map<List<Object>, Definition> ofCurves = new HashMap<>();

  SavedDefinitions(SavedRun run) {
    this.run = run;
    if (run.hasMeanings()) {
      for (Sheet.Line line : run.sheet("meanings").lines()) {
        Row row = line.row();
        String analysis = line.text("analysis");
        ofEstimates.put(List.of(analysis, row.key(), row.time()), read(line, line.number("as_of")));
        ofCurves.putIfAbsent(List.of(analysis, row.key()), read(line, Double.NaN));
      }
    }
  }

  private static Definition read(Sheet.Line line, double asOf) {
    return new Definition(
        line.row().key(),
        line.choice("role", Definition.Role.AUXILIARY),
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
  DefinedEstimate of(String analysis, Row row) {
    Definition ofCurve =
        ofCurves.computeIfAbsent(List.of(analysis, row.key()), any -> unsaved(analysis, row));
    return new DefinedEstimate(
        analysis, row, ofEstimates.getOrDefault(List.of(analysis, row.key(), row.time()), ofCurve));
  }

  /**
   * Infers the definition of a row that meanings.csv does not list. If the run saved meanings, such
   * a row belongs to a curve that checks a model, and is auxiliary. Otherwise its role follows from
   * its name. A subgroup's condition is unknown, so it matches no other analysis's subgroup.
   */
  private Definition unsaved(String analysis, Row row) {
    Key key = row.key();
    boolean subgroup = !key.strategy().isEmpty() && !key.term().isEmpty();
    return new Definition(
        key,
        run.hasMeanings() ? Definition.Role.AUXILIARY : roleByName(key),
        subgroup,
        Stream.of(subgroup ? "as " + analysis + " defines it" : "", run.target(analysis))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", ")),
        Double.isNaN(row.time()) ? Numbers.parse(run.fact(analysis, "end")) : Double.NaN,
        Double.NaN,
        List.of(),
        List.of());
  }

  private Definition.Role roleByName(Key key) {
    String name = key.estimand().name();
    if (AUXILIARY_UNSAVED.matcher(name).matches()
        || List.of(key.strategy(), key.reference()).contains(Strategy.OBSERVED)
        || (key.strategy().isEmpty()
            && !Definitions.namesAny(key.term(), run.protocol("", "treatment").texts("name")))) {
      return Definition.Role.AUXILIARY;
    }
    return switch (name) {
      case "risk", "mean" -> Definition.Role.OUTCOME;
      case "risk-difference", "mean-difference" -> Definition.Role.DIFFERENCE;
      case "risk-ratio", "mean-ratio" -> Definition.Role.RATIO;
      default -> Definition.Role.EFFECT;
    };
  }
}
