package org.regimen.readers;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.regimen.data.Numbers;
import org.regimen.data.text.CellText;
import org.regimen.data.text.ColumnBuffer;
import org.regimen.data.text.DateColumns;
import org.regimen.data.text.FileLimits;
import org.regimen.data.text.HeaderFinder;
import org.regimen.data.text.TableBuffer;

/**
 * Reads the table on one sheet of a workbook. A number is read as it is stored, not as its format
 * displays it.
 */
final class ExcelSheet {
  private static final int EXCERPT = 200;

  /** The ids of Excel's built-in date formats, including those of East Asia and Thailand. */
  private static final Pattern DATE_IDS =
      Pattern.compile("1[4-7]|22|2[7-9]|3[01456]|5[0-8]|7[1-47]|81");

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general|standard|am/pm");

  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private final String source;
  private final boolean from1904;
  private final TableBuffer table;
  private int line;
  private long formulas;
  private long results;

  ExcelSheet(String source, boolean from1904, TableBuffer table) {
    this.source = source;
    this.from1904 = from1904;
    this.table = table;
  }

  void read(Iterator<Row> rows, Optional<Integer> headerLine) {
    SortedMap<Integer, Row> start = new TreeMap<>();
    while (start.size() < EXCERPT && rows.hasNext()) {
      Row row = advance(rows);
      if (line >= headerLine.orElse(1) && isFilled(row)) {
        start.put(line, row);
      }
    }
    if (start.isEmpty()) {
      return;
    }
    int header = headerLine.isPresent() ? start.firstKey() : findHeader(start);
    if (headerLine.isEmpty() && header > 1) {
      table.note("The sheet was read with header_line: " + header + ".");
    }
    texts(requireNonNull(start.get(header))).forEach(table::addColumn);
    start.tailMap(header + 1).forEach(this::add);
    while (rows.hasNext()) {
      Row row = advance(rows);
      if (isFilled(row)) {
        add(line, row);
      }
    }
    if (formulas > 0 && results == 0) {
      table.note(
          "No formula on the sheet has a result, so their cells are missing. If a program wrote it, open and save it in a spreadsheet.");
    }
  }

  /**
   * Reads the next row and updates the line number. A row that states no number follows the last.
   */
  private Row advance(Iterator<Row> rows) {
    Row row = rows.next();
    line = Math.max(Math.addExact(line, 1), row.getRowNum());
    return row;
  }

  private int findHeader(SortedMap<Integer, Row> start) {
    List<Integer> lines = new ArrayList<>();
    List<List<String>> cells = new ArrayList<>();
    start.forEach(
        (number, row) -> {
          if (!lines.isEmpty() && !start.containsKey(number - 1)) {
            lines.add(number);
            cells.add(List.of());
          }
          lines.add(number);
          cells.add(texts(row));
        });
    return lines.get(HeaderFinder.find(cells));
  }

  private static boolean isFilled(Row row) {
    return row.stream().anyMatch(ExcelSheet::isFilled);
  }

  private static boolean isFilled(@Nullable Cell cell) {
    return cell != null
        && (cell.getValue() instanceof String text
            ? !CellText.trim(text).isEmpty()
            : cell.getValue() != null);
  }

  /** A row's cells up to the last that is filled. */
  private List<String> texts(Row row) {
    int width = row.getCellCount();
    while (width > 0 && !isFilled(row.getCell(width - 1))) {
      width--;
    }
    FileLimits.requireShape(source, 0, width);
    return IntStream.range(0, width)
        .mapToObj(row::getOptionalCell)
        .map(cell -> cell.map(this::text).orElse(""))
        .toList();
  }

  private String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return isDate(cell)
          ? DateColumns.format(seconds(number.doubleValue()))
          : Numbers.format(number.doubleValue());
    }
    return CellText.trim(cell.getText().replace("_x000D_", ""));
  }

  private void add(int number, Row row) {
    for (Cell cell : row) {
      if (cell != null && cell.getFormula() != null) {
        formulas++;
        results += isFilled(cell) ? 1 : 0;
      }
      if (cell != null && isFilled(cell)) {
        while (table.width() <= cell.getColumnIndex()) {
          table.addColumn("");
        }
        add(table.column(cell.getColumnIndex()), cell);
      }
    }
    table.endRow(number);
  }

  private void add(ColumnBuffer column, Cell cell) {
    if (cell.getValue() instanceof BigDecimal && !isDate(cell)) {
      column.add(Double.parseDouble(cell.getRawValue()));
    } else {
      column.add(text(cell));
    }
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null
        && dateFormats.computeIfAbsent(
            id,
            any ->
                cell.getDataFormatString() == null
                    ? DATE_IDS.matcher(id.toString()).matches()
                    : showsDate(cell.getDataFormatString()));
  }

  /** Whether a format shows a day, month or year. Beside hours or seconds, m is the minute. */
  static boolean showsDate(String format) {
    String letters = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    return letters.matches(".*[dy].*") || letters.matches("[^hs\\[]*m[^hs]*");
  }

  /**
   * Converts a serial date to seconds since 1970. In the 1900 system Excel counts a 29 February
   * 1900 that did not exist, as day 60, so earlier days have another offset.
   */
  private double seconds(double serial) {
    return 86_400 * (serial - (from1904 ? 24_107 : serial < 60 ? 25_568 : 25_569));
  }
}
