package org.regimen.persontime.check;

import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.study.keys.DataKeys;

/**
 * A treatment's column with its pattern: baseline, initiation or switching. A pattern that the
 * study states is enforced on the values; otherwise it is inferred from them.
 */
public record TreatmentColumn(Column column, Cohort.TreatmentPattern pattern) {

  public static TreatmentColumn of(String name, Panel panel, Options data, Findings findings) {
    String origin = data.origin(DataKeys.TREATMENT);
    Quantity quantity = panel.compile(Expression.column(name, origin));
    double[] values = panel.requireFinite(quantity, new int[0]);
    Range range = requireContrast(name, panel, origin, "Check the column and data.eligible.");
    boolean binary = quantity.levels().isEmpty() && range.isBinary();
    Cohort.TreatmentPattern pattern =
        data.find(DataKeys.PATTERN).orElseGet(() -> infer(values, binary, panel));
    if (pattern == Cohort.TreatmentPattern.INITIATION && !binary) {
      throw new InputException(
          data.origin(DataKeys.PATTERN),
          "An initiation needs a treatment of 0 and 1, and '" + name + "' has other values.",
          "Use switching.");
    }
    double[] obeying = enforcePattern(values, pattern, panel);
    int[] changed = differences(values, obeying);
    if (!data.isGiven(DataKeys.PATTERN)) {
      findings.note(
          origin,
          "The pattern of the treatment '"
              + name
              + "' is taken to be "
              + Option.spell(pattern)
              + ", the first that the data obey.",
          "Set data.treatment_pattern to state it.");
    } else if (changed.length > 0) {
      findings.warning(
          panel.place(changed[0], name),
          "By treatment_pattern: %s, treatment counts as %s, which changes %s."
              .formatted(
                  Option.spell(pattern),
                  pattern == Cohort.TreatmentPattern.BASELINE
                      ? "fixed at entry"
                      : "on for good once started",
                  panel.count(changed)),
          "To analyse treatment as it was taken, use switching.");
    }
    return new TreatmentColumn(
        Column.ofCodes(name, data.isGiven(DataKeys.PATTERN) ? obeying : values, quantity.levels()),
        pattern);
  }

  /** The range of a treatment, which must take two values at least. */
  public static Range requireContrast(String name, Panel panel, String origin, String remedy) {
    Quantity quantity = panel.compile(Expression.column(name, origin));
    Range range = Range.of(panel.values(quantity));
    if (range.least() >= range.greatest()) {
      String value = range.least() > range.greatest() ? "missing" : quantity.label(range.least());
      throw new InputException(
          origin,
          "The treatment '%s' is %s in every row of %s, so its effect cannot be estimated."
              .formatted(name, value, panel.table().source()),
          remedy);
    }
    return range;
  }

  private static Cohort.TreatmentPattern infer(double[] values, boolean binary, Panel panel) {
    return Stream.of(Cohort.TreatmentPattern.values())
        .filter(pattern -> binary || pattern != Cohort.TreatmentPattern.INITIATION)
        .filter(pattern -> differences(values, enforcePattern(values, pattern, panel)).length == 0)
        .findFirst()
        .orElseThrow();
  }

  private static double[] enforcePattern(
      double[] values, Cohort.TreatmentPattern pattern, Panel panel) {
    double[] obeying = values.clone();
    for (int subject = 0;
        subject < panel.subjects() && pattern != Cohort.TreatmentPattern.SWITCHING;
        subject++) {
      for (int row = panel.firstRow(subject) + 1; row < panel.firstRow(subject + 1); row++) {
        if (pattern == Cohort.TreatmentPattern.BASELINE || obeying[row - 1] == 1) {
          obeying[row] = obeying[row - 1];
        }
      }
    }
    return obeying;
  }

  /** The rows in which a known value would change. */
  private static int[] differences(double[] values, double[] obeying) {
    return Rows.where(
        values.length, row -> !Double.isNaN(values[row]) && values[row] != obeying[row]);
  }
}
