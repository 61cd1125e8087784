package org.regimen.estimator.gcomputation;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.data.Spelling;
import org.regimen.data.Table;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * Reads a target population from a file of baseline rows, recoding its columns to the cohort's
 * types and levels.
 */
final class TargetPopulationFile {
  /** The term under which the model is checked when the target is another file. */
  static final String STUDY_COHORT = "(study cohort)";

  private TargetPopulationFile() {}

  /**
   * A panel with one subject for each row of the file. A treatment that the file lacks is missing.
   *
   * @param quantities every quantity that will be computed from the panel
   */
  static Panel panel(Table file, Cohort cohort, List<Quantity> quantities, Findings findings) {
    int n = file.rowCount();
    double[] entry = Rows.filled(n, Range.of(cohort.start()).least());
    Table aligned = file;
    for (String name :
        quantities.stream().flatMap(quantity -> quantity.columns().stream()).distinct().toList()) {
      Column own = cohort.panel().input(name).orElseThrow();
      Optional<Column> column =
          cohort.timeColumns().contains(name)
              ? Optional.of(Column.ofNumbers(name, entry))
              : findings.attempt(() -> align(own, file, cohort.treatments().contains(name)));
      aligned = column.map(aligned::with).orElse(aligned);
    }
    findings.stopIfErrors();
    return cohort
        .panel()
        .withRows(
            aligned, Collections.nCopies(n, ""), IntStream.rangeClosed(0, n).toArray(), entry);
  }

  /**
   * Checks that the model can predict for the file's rows, and returns whether the file lacks a
   * treatment column.
   */
  static boolean check(
      Table file, TargetPopulation target, HazardModels hazards, Analysis analysis) {
    Findings findings = analysis.findings();
    List<String> absent =
        analysis.cohort().treatments().stream()
            .filter(name -> file.column(name).isEmpty())
            .toList();
    int[] rows = Rows.where(file.rowCount(), row -> target.populations().contains(0, row));
    hazards.quantities().stream()
        .filter(quantity -> Collections.disjoint(quantity.columns(), absent))
        .forEach(quantity -> findings.attempt(() -> target.panel().requireFinite(quantity, rows)));
    String origin = analysis.options().origin(GComputation.STANDARDISE_TO);
    findings.note(
        origin,
        "Risks are standardised to %d rows of %s, which the bootstrap holds fixed. The model is checked in the cohort, under the term %s."
            .formatted(rows.length, file.source(), STUDY_COHORT),
        "");
    if (!absent.isEmpty()) {
      findings.add(
          new Finding(
              analysis.reference().isNatural() ? Finding.Severity.ERROR : Finding.Severity.NOTE,
              origin,
              file.source()
                  + " has no column '"
                  + absent.get(0)
                  + "', so its natural course is unknown.",
              "Add the column, or use a reference and strategies that set every treatment to a value of their own."));
    }
    return !absent.isEmpty();
  }

  private static Column align(Column own, Table file, boolean optional) {
    String name = own.name();
    Column given = file.column(name).orElse(null);
    if (given == null) {
      if (optional) {
        return Column.ofCodes(name, Rows.filled(file.rowCount(), Double.NaN), own.levels());
      }
      throw new InputException(
          file.source(),
          "The file has no column '" + name + "', which the analysis reads.",
          "Add it. " + Spelling.suggest(name, file.columns().stream().map(Column::name).toList()));
    }
    double[] values = new double[given.size()];
    for (int row = 0; row < values.length; row++) {
      String text =
          given.isText() || !own.isText()
              ? given.text(row)
              : levelOf(given, row, own.levels(), file);
      values[row] = own.isText() ? own.levels().indexOf(text) : Numbers.parse(text);
      if (text.isEmpty()) {
        values[row] = Double.NaN;
      } else if (own.isText() ? values[row] < 0 : Double.isNaN(values[row])) {
        throw new InputException(
            file.source() + ", line " + file.line(row) + ", column " + name,
            "'"
                + text
                + "' is not "
                + (own.isText()
                    ? "a value that the cohort has."
                    : "a number, as it is in the cohort."),
            own.isText() ? Spelling.suggest(text, own.levels()) : "Write a plain number.");
      }
    }
    return Column.ofCodes(name, values, own.levels());
  }

  /**
   * Finds the cohort's level that equals a number in the file. A column whose labels all look like
   * numbers is read as numbers, so the label 1.0 arrives as 1.
   */
  private static String levelOf(Column given, int row, List<String> levels, Table file) {
    List<String> same =
        levels.stream().filter(level -> Numbers.parse(level) == given.values()[row]).toList();
    if (same.size() > 1) {
      throw new InputException(
          file.source() + ", line " + file.line(row) + ", column " + given.name(),
          "The column is read as numbers, so %s could be any of the cohort's codes %s."
              .formatted(given.text(row), String.join(", ", same)),
          "Put a letter before every code, in both files.");
    }
    return same.size() == 1 ? same.get(0) : given.text(row);
  }
}
