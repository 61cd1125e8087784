package org.regimen.workbench.tests;

import java.util.List;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Prepared;

/**
 * A test estimator that declares options of many kinds, to exercise the generated forms. It reports
 * the values of two of them as an error, and estimates nothing.
 */
public final class EveryOption implements Estimator {
  private static final Option<Integer> DRAWS =
      Option.integer("draws", 1, "The help of draws.").orElse(3);
  private static final Option<List<Options>> STEPS =
      Option.list(
              Option.group(
                  "steps", List.of(Option.text("rule", "The help of rule.")), "The help of steps."))
          .orElse(List.of());

  @Override
  public String id() {
    return "every-option";
  }

  @Override
  public String description() {
    return "Declares an option of each kind.";
  }

  @Override
  public String citation() {
    return "Unpublished.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        Option.flag("trim", "The help of trim."),
        DRAWS,
        Option.choice("severity", Finding.Severity.class, "The help of severity."),
        Option.list(Option.number("times", "The help of times.")),
        Option.model("hazard", "The help of hazard."),
        Option.table("target", "The help of target."),
        Option.namedOrOne(Option.number("size", "The help of size.")),
        STEPS,
        Option.named(Option.expression("groups", "The help of groups.")));
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    Options options = analysis.options();
    analysis
        .findings()
        .error(
            options.origin(),
            "It was given "
                + options.get(DRAWS)
                + " draws and "
                + options.get(STEPS).size()
                + " step.",
            "");
    analysis.findings().stopIfErrors();
    throw new AssertionError("The error stops it");
  }
}
