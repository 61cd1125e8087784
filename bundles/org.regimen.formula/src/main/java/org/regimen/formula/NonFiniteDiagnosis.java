package org.regimen.formula;

import java.util.List;
import java.util.stream.IntStream;
import org.regimen.data.Column;
import org.regimen.data.InputException;

/** Traces a missing or infinite value to the cell that caused it. */
final class NonFiniteDiagnosis {
  private NonFiniteDiagnosis() {}

  /**
   * The error for a quantity that is not finite in some rows. It points to the cell that caused the
   * first of them, if one can be found.
   */
  static InputException fault(Panel panel, Quantity quantity, int[] rows) {
    int row = rows[0];
    boolean missing = Double.isNaN(panel.values(quantity)[row]);
    String what =
        "'%s' is %s in %s that the analysis needs."
            .formatted(quantity.source(), missing ? "missing" : "infinite", panel.count(rows));
    if (quantity.constant().isPresent()) {
      return quantity.source().fault(what, "It reads no column. Give a finite value.");
    }
    List<Column> inputs =
        quantity.columns().stream().flatMap(name -> panel.table().column(name).stream()).toList();
    int earliest = quantity.readsHistory() ? panel.firstRow(panel.subjectOf(row)) : row;
    for (int cause = row; missing && cause >= earliest; cause--) {
      for (Column input : inputs) {
        if (Double.isNaN(input.values()[cause])) {
          return new InputException(
              panel.place(cause, input.name()),
              what,
              panel.withheld(input.name()).orElse(remedy(input, cause, panel)));
        }
      }
    }
    String remedy =
        "Look for the log of zero, a division by zero, or a value outside cut()'s breaks.";
    for (int cause = row; cause >= earliest; cause--) {
      for (Column input : inputs) {
        double value = input.values()[cause];
        if (!input.isText() && (value <= 0 || Double.isInfinite(value))) {
          String here = " Here " + input.name() + " is " + input.text(cause) + ".";
          return new InputException(
              panel.place(cause, input.name()),
              what + here,
              remedy + " Correct the value, or shift it, as in log(x + 1).");
        }
      }
    }
    return new InputException(
        inputs.size() == 1 ? panel.place(row, inputs.get(0).name()) : panel.place(row),
        what,
        remedy);
  }

  private static String remedy(Column input, int row, Panel panel) {
    boolean earlier =
        IntStream.range(panel.firstRow(panel.subjectOf(row)), row)
            .anyMatch(before -> !Double.isNaN(input.values()[before]));
    return "Fill the values in, or name '%s' in %sdata.drop_missing to leave those subjects out."
        .formatted(input.name(), earlier ? "data.carry_forward to use its last value, or in " : "");
  }
}
