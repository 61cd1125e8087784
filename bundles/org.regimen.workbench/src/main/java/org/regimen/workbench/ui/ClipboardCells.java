package org.regimen.workbench.ui;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Display;
import org.regimen.authoring.grid.DelimitedRecords;
import org.regimen.report.store.CsvOutput;

/** Copies and pastes cells as tab-separated text, the clipboard format that spreadsheets use. */
public final class ClipboardCells {
  private static final DelimitedRecords TABS = new DelimitedRecords('\t');

  private ClipboardCells() {}

  /**
   * Formats rows as delimited lines. A cell that a spreadsheet would evaluate as a formula is
   * prefixed with an apostrophe.
   */
  public static String delimited(char separator, Stream<List<String>> rows) {
    DelimitedRecords cells = new DelimitedRecords(separator);
    return rows.map(
            row ->
                cells.record(row.stream().map(CsvOutput::escapeFormula).toList())
                    + System.lineSeparator())
        .collect(Collectors.joining());
  }

  /** Copies rows. */
  public static void copy(Stream<List<String>> rows) {
    copy(delimited(TABS.separator(), rows));
  }

  /** Copies a text. */
  public static void copy(String text) {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    try {
      if (!text.isEmpty()) {
        clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
      }
    } finally {
      clipboard.dispose();
    }
  }

  /** The rows on the clipboard; none if it holds no text. */
  public static List<List<String>> paste() {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    try {
      String text = Objects.toString(clipboard.getContents(TextTransfer.getInstance()), "");
      return TABS.records(text).stream()
          .map(record -> TABS.cells(record).stream().map(CsvOutput::unescapeFormula).toList())
          .toList();
    } finally {
      clipboard.dispose();
    }
  }
}
