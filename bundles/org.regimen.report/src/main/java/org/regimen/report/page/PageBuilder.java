package org.regimen.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.report.figure.Chart;
import org.regimen.report.store.SavedTable;

/** Collects the blocks of a page of results, which the report or the workbench then renders. */
public final class PageBuilder {
  private final List<ReportBlock> blocks = new ArrayList<>();
  private final int mostRows;

  /**
   * Creates an empty page. A table with more than {@code mostRows} rows is replaced by a note that
   * names its file.
   */
  public PageBuilder(int mostRows) {
    this.mostRows = mostRows;
  }

  public List<ReportBlock> blocks() {
    return List.copyOf(blocks);
  }

  public void section(String title) {
    blocks.add(new ReportBlock.TextBlock("section", title));
  }

  public void heading(String title) {
    blocks.add(new ReportBlock.TextBlock("heading", title));
  }

  public void paragraph(String text) {
    paragraph("", text);
  }

  /** A paragraph in a style: lead, warning or aside. */
  public void paragraph(String style, String text) {
    blocks.add(new ReportBlock.TextBlock(style, text));
  }

  public void verbatim(String text) {
    blocks.add(new ReportBlock.TextBlock("verbatim", text));
  }

  public void list(String tag, List<String> items) {
    blocks.add(new ReportBlock.ListBlock(tag.equals("ol"), items));
  }

  public void figure(String name, String caption, Chart chart) {
    blocks.add(new ReportBlock.Figure(name, caption, chart));
  }

  /** Adds a table, leaving out the columns that are empty in every row. */
  public void table(String caption, String file, List<String> header, List<List<String>> rows) {
    if (rows.size() > mostRows) {
      paragraph("aside", caption + ": too long to show here. See " + file + ".");
    } else if (!rows.isEmpty()) {
      int[] columns =
          Rows.where(header.size(), j -> rows.stream().anyMatch(row -> !row.get(j).isEmpty()));
      UnaryOperator<List<String>> kept = row -> Arrays.stream(columns).mapToObj(row::get).toList();
      blocks.add(
          new ReportBlock.TableBlock(
              caption, file, kept.apply(header), rows.stream().map(kept).toList(), false));
    }
  }

  /**
   * Adds a table in which a row with only its first cell is a heading. The row limit does not
   * apply.
   */
  public void groupedTable(
      String caption, String file, List<String> header, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      blocks.add(new ReportBlock.TableBlock(caption, file, header, rows, true));
    }
  }

  /** Adds a saved table without the hidden columns, and with its numbers rounded. */
  public void table(String caption, SavedTable savedTable, String... hidden) {
    List<String> columns =
        savedTable.header().stream().filter(column -> !List.of(hidden).contains(column)).toList();
    table(
        caption,
        savedTable.file(),
        columns.stream().map(DisplayFormat::heading).toList(),
        savedTable.lines().stream()
            .limit(mostRows + 1L)
            .map(line -> columns.stream().map(column -> rounded(line.text(column))).toList())
            .toList());
  }

  /**
   * Only a number with many digits is rounded, so that a label such as 0.50 stays as it was
   * written.
   */
  private static String rounded(String cell) {
    double value = Numbers.parse(cell);
    return Double.isNaN(value) || cell.length() < 9 || !cell.contains(".")
        ? cell
        : Math.abs(value) >= 1000 ? DisplayFormat.fixed(value, 0) : Numbers.round(value, 4);
  }
}
