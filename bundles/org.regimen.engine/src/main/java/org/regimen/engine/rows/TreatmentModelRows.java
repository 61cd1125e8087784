package org.regimen.engine.rows;

import java.util.List;
import java.util.function.IntPredicate;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.model.TimeGrid;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.persontime.check.TreatmentChanges;
import org.regimen.persontime.table.IntervalWidths;

/**
 * Checks the rows on which a model of treatment is fitted. The model takes each row for one chance
 * to change treatment, whatever its length.
 */
final class TreatmentModelRows {
  /**
   * If treatment changes in this share of the rows in which it could, the rows are taken to have
   * been cut at its changes.
   */
  private static final double NEARLY_ALL = 0.9;

  /** Fewer changes than this may keep a schedule by chance. */
  private static final int ENOUGH_CHANGES = 20;

  private final Cohort cohort;
  private final List<String> modelled;
  private final String origin;
  private final IntPredicate changed;

  /** Whether a modelled treatment can still change after a row. */
  private final IntPredicate mayStillChange;

  private final boolean onGrid;

  TreatmentModelRows(Cohort cohort, List<String> modelled, String origin) {
    this.cohort = cohort;
    this.modelled = modelled;
    this.origin = origin;
    changed =
        cohort.treatments().stream().map(this::changes).reduce(row -> false, IntPredicate::or);
    mayStillChange =
        modelled.stream().map(cohort::mayChangeAfter).reduce(row -> false, IntPredicate::or);
    onGrid = TimeGrid.isCommon(cohort, mayStillChange);
  }

  private IntPredicate changes(String treatment) {
    double[] values = cohort.panel().input(treatment).orElseThrow().values();
    return row -> !cohort.isFirst(row) && Math.abs(values[row] - values[row - 1]) > 0;
  }

  /** Throws if the rows after the first exist only because treatment changed. */
  void refuseRowsCutAtChanges() {
    if (onGrid) {
      return;
    }
    int[] chances = chances();
    int changes = Rows.among(chances, changed).length;
    if (changes > 0 && changes >= NEARLY_ALL * chances.length) {
      throw new InputException(
          origin,
          "The rows are cut where treatment changes: it does so in %d of the %d later rows in which it could. A model of '%s' takes each row for one chance, however long, so it would not remove confounding."
              .formatted(changes, chances.length, String.join("', '", modelled)),
          "Cut everyone's follow-up at the same times: add "
              + proposal()
              + " to the data section.");
    }
  }

  /** The later rows in which treatment could change, and whose outcome is seen. */
  private int[] chances() {
    return cohort.rows(
        row ->
            !cohort.isFirst(row)
                && mayStillChange.test(row - 1)
                && !Double.isNaN(cohort.outcome()[row]));
  }

  /** Warns of a grid with many rows between the times at which treatment ever changes. */
  void warnOfRowsBetweenVisits(Findings findings) {
    if (!onGrid) {
      return;
    }
    int[] chances = chances();
    if (Rows.among(chances, changed).length < ENOUGH_CHANGES) {
      return;
    }
    double step =
        TreatmentChanges.of(cohort, changed).schedule(cohort.start(), cohort.stop()).orElse(0);
    int between =
        step == 0
            ? 0
            : Rows.among(chances, row -> !IntervalWidths.isMultiple(cohort.start()[row], step))
                .length;
    if (3 * between > chances.length) {
      findings.warning(
          origin,
          "Treatment changes only at multiples of %s, but its model is fitted in %d rows between them too. Unless a term tells those apart, it leaves some confounding."
              .formatted(Numbers.format(step), between),
          "Set grid: %s, or give each model of treatment where: .time %%%% %s == 0 and otherwise: lag(%s)."
              .formatted(Numbers.format(step), Numbers.format(step), modelled.get(0)));
    }
  }

  /** Warns if the rows are on no common grid, and returns whether it warned. */
  boolean warnOffGrid(boolean cox, Findings findings) {
    if (!onGrid) {
      findings.warning(
          origin,
          "The rows are on no common grid, and the model of '%s' takes each for one chance to change treatment. That is right only if every row begins at a visit where it could have changed%s."
              .formatted(
                  String.join("', '", modelled),
                  cox
                      ? ", and for a Cox model only if the number of visits does not depend on health"
                      : ""),
          "Otherwise add "
              + proposal()
              + " to the data section. If treatment changes only at visits, tell its models which rows have one.");
    }
    return !onGrid;
  }

  private String proposal() {
    return "grid: "
        + Numbers.format(
            TreatmentChanges.of(cohort, changed).proposedWidth(cohort.start(), cohort.stop()));
  }
}
