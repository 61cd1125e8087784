package org.regimen.data.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipException;
import org.osgi.service.component.annotations.Component;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.data.text.TextFile;
import org.regimen.data.text.TextLayout;

/** Reads text with a header and commas, semicolons or tabs between the cells, gzipped or not. */
@Component(service = TableReader.class)
public final class CsvTableReader implements TableReader {
  @Override
  public List<String> extensions() {
    return List.of(".csv", ".tsv", ".txt", ".csv.gz", ".tsv.gz", ".txt.gz");
  }

  @Override
  public Table read(Path file, Set<String> textColumns) throws IOException {
    try {
      TextLayout layout = TextLayout.detect(file);
      CsvRecords records = parse(file, layout, textColumns);
      if (!records.misread().isEmpty()) {
        Set<String> text = new HashSet<>(textColumns);
        text.addAll(records.misread());
        records = parse(file, layout, text);
      }
      return records.build();
    } catch (EOFException | ZipException e) {
      throw new InputException(
          String.valueOf(file.getFileName()),
          "The gzipped file is cut off or damaged.",
          "Copy or compress it again.");
    }
  }

  private static CsvRecords parse(Path file, TextLayout layout, Set<String> textColumns)
      throws IOException {
    CsvRecords records =
        new CsvRecords(String.valueOf(file.getFileName()), textColumns, layout.headerLine());
    try (CsvReader<Boolean> reader =
        CsvReader.builder()
            .fieldSeparator(layout.separator())
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .build(records, TextFile.open(file, layout.charset(), layout.headerLine()))) {
      reader.forEach(record -> {});
      return records;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException fault) {
        throw fault;
      }
      throw records.fault(
          "A quoted cell is not closed, or text follows its closing quote.",
          "Enclose the whole cell in double quotes, and write a quote inside it as \"\".");
    }
  }
}
