package org.regimen.formula;

import java.util.stream.IntStream;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;

/**
 * Refuses a term with a few extreme outliers, over 100,000 times further from the centre than all
 * its other values. They are nearly always codes for a missing value, such as 9999999, and they
 * would swamp the variation of the other values in a fit.
 */
final class ExtremeOutlierCheck {
  private static final double TOLERATED = 1e5;
  private static final int PROBES = 9;
  private static final int LEAST_VARYING = 5;

  private ExtremeOutlierCheck() {}

  static void refuse(Quantity term, double[] values, int[] rows, Panel panel) {
    Range whole = Range.of(values);
    double[] probes =
        IntStream.range(0, PROBES)
            .mapToDouble(k -> values[rows[(int) ((long) k * rows.length / PROBES)]])
            .sorted()
            .toArray();
    if (whole.isBinary()
        || whole.greatest() - whole.least() < TOLERATED * (probes[PROBES - 3] - probes[2])) {
      return;
    }
    double centre = probes[PROBES / 2];
    Range fitted = Range.of(Rows.select(values, rows));
    double reach = Math.max(fitted.greatest() - centre, centre - fitted.least());
    int[] tame = Rows.among(rows, row -> Math.abs(values[row] - centre) * TOLERATED < reach);
    int[] wild = Rows.among(rows, row -> Math.abs(values[row] - centre) * 20 > reach);
    if (tame.length + wild.length == rows.length
        && Rows.among(tame, row -> values[row] != centre).length >= LEAST_VARYING) {
      throw new InputException(
          panel.place(wild[0]),
          "'%s' is %s here, over 100,000 times further out than its other values: %s in all."
              .formatted(term.source(), Numbers.format(values[wild[0]]), panel.count(wild)),
          "If that is a code for a missing value, fill it in or leave the subject out. Otherwise take logs, or use cut().");
    }
  }
}
