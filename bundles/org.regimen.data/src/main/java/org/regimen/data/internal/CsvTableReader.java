package org.regimen.data.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.regimen.data.Column;
import org.regimen.data.FileSettings;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.data.text.NumericCodes;
import org.regimen.data.text.ReadGuard;
import org.regimen.data.text.TableBuffer;
import org.regimen.data.text.TextFile;
import org.regimen.data.text.TextLayout;

/** Reads a delimited text file with a header, such as CSV or TSV, gzipped or not. */
@Component(service = TableReader.class)
public final class CsvTableReader implements TableReader {

  @Override
  public List<String> extensions() {
    return List.of(".csv", ".tsv", ".txt", ".tab", ".csv.gz", ".tsv.gz", ".txt.gz", ".tab.gz");
  }

  @Override
  public Table read(Path file, Set<String> textColumns) throws IOException {
    return read(file, FileSettings.NONE.withTextColumns(textColumns));
  }

  @Override
  public Table read(Path file, FileSettings settings) throws IOException {
    return ReadGuard.guard(file, "a table as text, plain or gzipped", () -> table(file, settings));
  }

  private static Table table(Path file, FileSettings settings) throws IOException {
    TextLayout layout = TextLayout.detect(file, settings);
    TableBuffer buffer = new TableBuffer(ReadGuard.name(file), settings);
    Table table = parse(file, layout, buffer);
    if (!buffer.columnsToReread().isEmpty()) {
      // Parsing lost spellings such as 1.50 and 007, which columns of text or codes must keep, so
      // those columns are read a second time.
      TableBuffer again = new TableBuffer(ReadGuard.name(file), settings);
      again.collectOnlyAsText(buffer.columnsToReread());
      for (Column column : parse(file, layout, again).columns()) {
        if (table.column(column.name()).orElseThrow().isText()
            || NumericCodes.areCodes(column.levels())) {
          table = table.with(column);
        }
      }
    }
    List<String> guesses = guesses(layout, settings);
    return guesses.isEmpty()
        ? table
        : table.withNote("The file was read with " + String.join(", and ", guesses) + ".");
  }

  /** The settings that were detected rather than given and are not the usual ones, for a note. */
  private static List<String> guesses(TextLayout layout, FileSettings settings) {
    List<String> guesses = new ArrayList<>();
    if (settings.encoding().isEmpty() && !layout.charset().name().startsWith("UTF")) {
      guesses.add("encoding: " + layout.charset().name());
    }
    if (settings.decimalMark().isEmpty() && layout.decimalMark() == ',') {
      guesses.add("decimal: \",\"");
    }
    if (settings.headerLine().isEmpty() && layout.headerLine() > 1) {
      guesses.add("header_line: " + layout.headerLine());
    }
    if (layout.hasRowNames()) {
      guesses.add("row names in the first column, since the header is one cell short");
    }
    return guesses;
  }

  private static Table parse(Path file, TextLayout layout, TableBuffer table) throws IOException {
    CsvRecordHandler records = new CsvRecordHandler(ReadGuard.name(file), layout, table);
    try (CsvReader<Boolean> reader =
        CsvReader.builder()
            .fieldSeparator(layout.separator())
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(layout.hasPaddedQuotes())
            .build(records, TextFile.open(file, layout.charset(), layout.headerLine()))) {
      reader.forEach(record -> {});
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException fault) {
        throw fault;
      }
      if ((e + " " + e.getCause()).contains("buffer size")) {
        throw records.tooLong();
      }
      throw records.fault(
          "A quoted cell is not closed, or text follows its closing quote.",
          "Enclose the whole cell in double quotes, write a quote inside it as \"\", and check that the file is not cut off.");
    }
    return table.build(layout.separator());
  }
}
