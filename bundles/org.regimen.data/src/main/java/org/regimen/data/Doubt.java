package org.regimen.data;

import java.util.Optional;
import org.regimen.data.text.TextColumnDiagnosis;

/**
 * The reason why a column that seems to hold numbers or dates was read as text: a stray cell such
 * as {@code <50}, an ambiguous 1,234 or 03/04/2020, or dates with no origin. It becomes an error
 * only if the study uses the column.
 */
public final class Doubt {
  private final TextColumnDiagnosis.Cause cause;
  private final boolean aboutDates;

  private Doubt(TextColumnDiagnosis.Cause cause, boolean aboutDates) {
    this.cause = cause;
    this.aboutDates = aboutDates;
  }

  /** The doubt about a column; none if it holds numbers, or ordinary text. */
  public static Optional<Doubt> of(Column column) {
    if (!column.isText()) {
      return Optional.empty();
    }
    TextColumnDiagnosis doubts = new TextColumnDiagnosis(column);
    return doubts
        .aboutDates()
        .map(cause -> new Doubt(cause, true))
        .or(() -> doubts.aboutNumbers().map(cause -> new Doubt(cause, false)));
  }

  /**
   * The doubt about the first cell of a column that holds a spreadsheet's error, such as #DIV/0!.
   * Such a column cannot be used at all, even as categories.
   *
   * @since 0.2
   */
  public static Optional<Doubt> ofErrorCell(Column column) {
    return TextColumnDiagnosis.aboutErrors(column).map(cause -> new Doubt(cause, false));
  }

  /** The first row at fault. */
  public int row() {
    return cause.row();
  }

  /** What is wrong there. */
  public String what() {
    return cause.what();
  }

  /** What to do, with the study's key that settles it. */
  public String remedy() {
    return cause.remedy();
  }

  /** Whether the column holds dates, which may still be compared as text. */
  public boolean isAboutDates() {
    return aboutDates;
  }
}
